// An order parameter is logged with the two powers that its susceptibility and its Binder cumulant need.
import type { Measured, ObservableDefinition } from './observable.js';

export const powerNames = (name: string): [string, string, string] => [
  name,
  `${name}_squared`,
  `${name}_fourth`,
];

export function withPowers(
  name: string,
  label: string,
  measure: (set: Measured) => number,
): Record<string, ObservableDefinition> {
  const definitions = powerNames(name).map((column, k): [string, ObservableDefinition] => [
    column,
    {
      type: 'float64',
      label: k === 0 ? label : null,
      needs: ['state'],
      measure: (set) => measure(set) ** (2 ** k),
    },
  ]);
  return Object.fromEntries(definitions);
}
