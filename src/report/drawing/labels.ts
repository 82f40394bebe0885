// What figures are called, and what they say of their parameters.
import type { SystemKey } from '../../analysis/tables/results.js';
import { observableNamed } from '../../mcmc/ensemble-list.js';
import { parametersIn, type ActionParameters } from '../../mcmc/parameters.js';
import { formatNumber } from '../../support/text-table.js';

const FLUCTUATION_LABELS = new Map([
  ['action_variance', 'Var(S)'],
  ['specific_heat', 'specific heat β² Var(S)'],
  ['binder_cumulant', 'Binder cumulant of S'],
  ['susceptibility', 'susceptibility N Var(m)'],
]);

export const observableLabel = (name: string): string =>
  FLUCTUATION_LABELS.get(name) ??
  observableNamed(name)?.label ??
  name.replace(/^.*_binder$/, 'Binder cumulant of m');

export const numberLabel = (value: number, digits?: number): string =>
  formatNumber(value, digits).replace('-', '−');

export const betaLabel = (beta: number): string => `β = ${numberLabel(beta)}`;

/** Such as `ε = 0.21, J = −1`. */
export const parameterLabel = (holder: ActionParameters, but?: keyof ActionParameters): string =>
  parametersIn(holder, but)
    .map(({ symbol, value }) => `${symbol} = ${String(value).replace(/^-/, '−')}`)
    .join(', ');

export function systemSubject(key: SystemKey, ensemble: string): string {
  return `${ensemble}, N = ${key.n}, ${parameterLabel(key)}, ${key.method}, ${key.convention} convention`;
}

/** At most `count` items, evenly spread from the first to the last. */
export function spread<T>(items: readonly T[], count: number): T[] {
  if (items.length <= count) return [...items];
  return Array.from({ length: count }, (_, k) => items[Math.round((k * (items.length - 1)) / (count - 1))]);
}
