// What figures are called, and what they say of their parameters.
import type { SystemKey } from '../../analysis/tables/results.js';
import { OBSERVABLES } from '../../observables/registry.js';
import { formatNumber } from '../../support/text-table.js';

const FLUCTUATION_LABELS = new Map([
  ['action_variance', 'Var(S)'],
  ['specific_heat', 'specific heat β² Var(S)'],
  ['binder_cumulant', 'Binder cumulant of S'],
]);

export const observableLabel = (name: string): string =>
  FLUCTUATION_LABELS.get(name) ?? OBSERVABLES[name]?.label ?? name;

export const numberLabel = (value: number, digits?: number): string =>
  formatNumber(value, digits).replace('-', '−');

export const betaLabel = (beta: number): string => `β = ${numberLabel(beta)}`;

export function systemSubject({ n, epsilon, method, convention }: SystemKey, ensemble: string): string {
  return `${ensemble}, N = ${n}, ε = ${epsilon}, ${method}, ${convention} convention`;
}

/** At most `count` items, evenly spread from the first to the last. */
export function spread<T>(items: readonly T[], count: number): T[] {
  if (items.length <= count) return [...items];
  return Array.from({ length: count }, (_, k) => items[Math.round((k * (items.length - 1)) / (count - 1))]);
}
