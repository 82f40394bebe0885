// Runs one study with some release of the package, and sets each number that it gives beside the truth.
import { existsSync } from 'node:fs';
import { SYSTEMS, steps } from './systems.js';
import { freeOrders, transitionValues, truthOf } from './truth.js';

/** Below this, a difference is the rounding of the fixed-point weights. */
const ROUNDING = 1e-7;

/**
 * @typedef {object} Comparison
 * @property {string} what
 * @property {string[]} codes Of its findings. A release that has no codes gives `warning`.
 * @property {number} z The distance from the truth, in errors.
 * @property {boolean} sharp Whether the truth is far more precise, and the error and the distance are more than rounding.
 *
 * @typedef {object} Outcome
 * @property {import('./studies.js').Study} study
 * @property {Comparison[]} numbers
 * @property {string[]} warnings The codes of the study's findings.
 * @property {boolean} [givesTransition] For a scan whose range holds one.
 * @property {number} [zOfBetaC]
 * @property {boolean} [bracketHolds] For a scan that gives a bracket.
 */

/** @param {string} what @param {(number | null)[]} found @param {number[] | undefined} truth @param {any} [row] @returns {Comparison[]} */
export function compared(what, [mean, error], truth, row = {}) {
  if (!truth || mean === null) return [];
  const codes = row.warning_codes ?? (row.warning || row.extrapolated ? ['warning'] : []);
  const rounding = ROUNDING * Math.max(Math.abs(truth[0]), 1);
  const z = (mean - truth[0]) / Math.hypot(error ?? 0, truth[1], rounding);
  const sharp = (error ?? 0) > Math.max(2 * truth[1], 10 * rounding) && Math.abs(mean - truth[0]) > rounding;
  return [{ what: `${what}: ${mean} ± ${error}, true ${truth[0]}`, codes, z, sharp }];
}

/** A bin holds at least one of the N! orders. @param {any} analysis @param {number} n @returns {Comparison[]} */
function belowOneOrder(analysis, n) {
  const bound = -steps(1, n, n).reduce((sum, k) => sum + Math.log(k), 0);
  return analysis.density_of_states
    .filter((/** @type {any} */ row) => analysis.ensemble === '2d-order' && row.log_g < bound)
    .flatMap((/** @type {any} */ row) =>
      compared(`log_g at S = ${row.action}`, [row.log_g, row.error], [bound, 0], row),
    )
    .map((/** @type {Comparison} */ number) => ({ ...number, sharp: false }));
}

/** @param {any} found @param {number[]} [truth] */
function bracketHolds({ beta_low: low = null, beta_high: high = null }, truth) {
  if (!truth || (low === null && high === null)) return undefined;
  const [value, error] = truth;
  return (low ?? -Infinity) <= value + 2 * error && value - 2 * error <= (high ?? Infinity);
}

/**
 * A study that is already in `out` is only analysed again.
 * @param {any} mcmc The package. @param {import('./studies.js').Study} study @param {string} out
 * @returns {Promise<Outcome>}
 */
export async function compare(mcmc, study, out) {
  const { command, options, system, reweightTo } = study;
  const truth = system ? truthOf(system) : freeOrders(/** @type {any} */ (options));
  const again = () => (command === 'run' ? mcmc.resume(out, { threads: 1 }) : mcmc.analyze(out));
  const result = await (existsSync(out) ? again() : mcmc[command]({ ...options, out, threads: 1 }));
  const analysis = reweightTo ? await mcmc.analyze(out, { beta: reweightTo }) : result;

  const printed = command === 'run' ? Object.entries(result.observables) : [];
  const rows = [
    ...printed.map(([observable, summary]) => ({ table: 'run', observable, beta: options.beta, ...summary })),
    ...['averages', 'reweighted'].flatMap((table) =>
      (analysis[table] ?? []).map((/** @type {object} */ row) => ({ table, ...row })),
    ),
  ];
  const numbers = rows.flatMap((row) => {
    const { table, observable, beta, mean, error } = row;
    return compared(`${table}, ${observable} at ${beta}`, [mean, error], truth.at(observable, beta), row);
  });
  if (analysis.density_of_states) numbers.push(...belowOneOrder(analysis, options.n));
  /** @type {string[]} */
  const warnings = [...new Set(result.findings?.map((/** @type {any} */ { code }) => code))];
  if (command === 'run' || !system) return { study, numbers, warnings };

  const betas = result.reweighted.map((/** @type {{beta: number}} */ row) => row.beta);
  const range = [Math.min(...betas), Math.max(...betas)];
  const [found] = result.transitions;
  // A maximum that the range cuts off is still the true one, if it is claimed.
  const { unit } = SYSTEMS[system];
  const inRange = truth.transitionIn(range);
  const real = inRange.beta_c
    ? inRange
    : truth.transitionIn(range[0] < 0 ? [-5 * unit, 5 * unit] : [0, 5 * unit]);
  for (const [name, value] of Object.entries(transitionValues(found)))
    numbers.push(...compared(name, value, real[name]));
  return {
    study,
    numbers,
    // Where Var(S) has no maximum, saying so is no false alarm.
    warnings: warnings.filter((code) => inRange.beta_c || code !== 'no-maximum'),
    givesTransition: inRange.beta_c && found.converged,
    zOfBetaC: numbers.find(({ what }) => what.startsWith('beta_c:'))?.z,
    bracketHolds: bracketHolds(found, real.beta_c),
  };
}
