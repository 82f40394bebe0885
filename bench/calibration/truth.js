// True values, as [mean, error]: by enumeration, from closed forms at β = 0, or from the stored long runs.
import { readFileSync } from 'node:fs';
import { allPosets } from '../../test/helpers/all-posets.js';
import { action2d, allSpinStates, countPermutation, permutations } from '../../test/helpers/enumeration.js';
import { SYSTEMS, steps } from './systems.js';

export const LONG_RUNS = new URL('long-runs.json', import.meta.url);
const COUNTS = ['ordering_fraction', 'links', 'height'];
export const OBSERVABLES = ['action', 'action_variance', 'specific_heat', 'binder_cumulant', ...COUNTS];
const OF_SPINS = ['magnetization', 'susceptibility'];

/**
 * @typedef {Record<string, number[]>} Values
 * @typedef {object} Truth
 * @property {(observable: string, beta: number) => number[] | undefined} at
 * @property {(range: number[]) => Values} transitionIn Empty if Var(S) has no maximum inside.
 */

/** @param {import('../../dist/index.js').Transition} found @returns {Values} */
export function transitionValues(found) {
  const values = {
    beta_c: [found.beta_c, found.error],
    variance_peak: [found.variance_peak, found.variance_peak_error],
  };
  return Object.fromEntries(
    Object.entries(values).flatMap(([name, pair]) => (found.converged ? [[name, pair.map(Number)]] : [])),
  );
}

/** The levels of the action, each with its number of states and their sums of the counts. */
function levelsOf(
  /** @type {import('./systems.js').System['model']} */ { ensemble, n, epsilon, coupling = 0 },
) {
  /** @type {Map<number, Record<string, number>>} */
  const levels = new Map();
  /** @type {{abundances: number[], relations: number, links: number, height: number, linkSum?: number, magnetization?: number}[]} */
  const states =
    ensemble === 'poset'
      ? allPosets(n).map(({ counts }) => counts)
      : ensemble === 'ising'
        ? allSpinStates(n)
        : Array.from(permutations(n), countPermutation);
  for (const { abundances, relations, links, height, linkSum = 0, magnetization = 0 } of states) {
    const action = action2d(n, abundances, epsilon) + coupling * linkSum;
    const level = levels.get(action) ?? {
      action,
      states: 0,
      ordering_fraction: 0,
      links: 0,
      height: 0,
      m: 0,
      squared: 0,
    };
    level.states++;
    level.ordering_fraction += (2 * relations) / (n * (n - 1));
    level.links += links;
    level.height += height;
    level.m += magnetization;
    level.squared += magnetization ** 2;
    levels.set(action, level);
  }
  return [...levels.values()];
}

/** @param {import('./systems.js').System} system @returns {Truth} */
function enumerated({ model }) {
  const levels = levelsOf(model);
  /** @param {number} beta @returns {Record<string, number>} */
  const meansAt = (beta) => {
    const least = Math.min(...levels.map(({ action }) => beta * action));
    const weights = levels.map(({ action }) => Math.exp(least - beta * action));
    /** @param {(level: Record<string, number>) => number} term */
    const sum = (term) => levels.reduce((total, level, k) => total + weights[k] * term(level), 0);
    const total = sum(({ states }) => states);
    /** @param {number} power */
    const moment = (power, origin = 0) =>
      sum(({ states, action }) => states * (action - origin) ** power) / total;
    const variance = moment(2, moment(1));
    const magnetization = sum(({ m }) => m) / total;
    return {
      magnetization,
      susceptibility: model.n * (sum(({ squared }) => squared) / total - magnetization ** 2),
      action: moment(1),
      action_variance: variance,
      specific_heat: beta * beta * variance,
      binder_cumulant: 1 - moment(4) / (3 * moment(2) ** 2),
      ...Object.fromEntries(COUNTS.map((name) => [name, sum((level) => level[name]) / total])),
    };
  };
  return {
    at: (observable, beta) =>
      [...OBSERVABLES, ...OF_SPINS].includes(observable) ? [meansAt(beta)[observable], 0] : undefined,
    transitionIn(range) {
      let [from, to] = range;
      for (let zoom = 0, points = 4001; zoom < 6; zoom++, points = 21) {
        const grid = steps(from, to, points);
        const heights = grid.map((beta) => meansAt(beta).action_variance);
        const top = heights.indexOf(Math.max(...heights));
        [from, to] = [grid[Math.max(top - 1, 0)], grid[Math.min(top + 1, points - 1)]];
      }
      if (from <= range[0] || to >= range[1]) return /** @type {Values} */ ({});
      return { beta_c: [from, 0], variance_peak: [meansAt(from).action_variance, 0] };
    },
  };
}

/** 2D orders at β = 0, in closed form. @param {{n: number, epsilon: number}} model @returns {Truth} */
export function freeOrders({ n, epsilon }) {
  const harmonic = steps(1, n, n).reduce((sum, k) => sum + 1 / k, 0);
  /** @type {Values} */
  const values = {
    action: [2 * (1 - (1 - epsilon) ** n), 0],
    ordering_fraction: [0.5, 0],
    links: [(n + 1) * harmonic - 2 * n, 0],
  };
  return {
    at: (observable, beta) => (beta === 0 ? values[observable] : undefined),
    transitionIn: () => ({}),
  };
}

/** @param {string} name @returns {Truth} */
function fromLongRuns(name) {
  const { model } = SYSTEMS[name];
  /** @type {Values} */
  const values = JSON.parse(readFileSync(LONG_RUNS, 'utf8'))[name];
  const { beta_c, variance_peak } = values;
  const free = model.ensemble === '2d-order' ? freeOrders(model) : undefined;
  return {
    at: (observable, beta) => free?.at(observable, beta) ?? values[`${observable} at ${beta}`],
    transitionIn: ([from, to]) =>
      from < beta_c[0] && beta_c[0] < to ? { beta_c, variance_peak } : /** @type {Values} */ ({}),
  };
}

/** @type {Record<string, Truth>} */
const made = {};
/** @param {string} name */
export const truthOf = (name) =>
  (made[name] ??= SYSTEMS[name].long ? fromLongRuns(name) : enumerated(SYSTEMS[name]));
