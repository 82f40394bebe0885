// Puts one question to `estimate`, and to each single method.
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { METHODS } from '../../dist/mcmc/method-list.js';
import { compared } from '../calibration/compare.js';
import { SYSTEMS } from '../calibration/systems.js';
import { transitionValues, truthOf } from '../calibration/truth.js';
import { timed } from '../measure.js';

const MAX_SECONDS = 300;

/** @param {import('./job.js').Job} job */
const perform = (job) =>
  JSON.parse(
    timed(process.execPath, [fileURLToPath(new URL('job.js', import.meta.url)), JSON.stringify(job)]).stdout,
  );

/** @param {import('./draw.js').Question} question @param {string} out */
export function ask({ system, options }, out) {
  /** @type {{result: import('../../dist/index.js').EstimateResult} & Record<'seconds' | 'first' | 'sure' | 'sureAt', number>} */
  const { result, ...times } = perform({ options, out, maxTime: MAX_SECONDS });
  const [truth, { unit }] = [truthOf(system), SYSTEMS[system]];
  const real = options.beta ? {} : truth.transitionIn([0, 5 * unit]);
  const numbers = [
    ...(result.estimates ?? []).flatMap((row) =>
      compared(
        `${row.observable} at ${row.beta}`,
        [row.mean, row.error],
        truth.at(row.observable, row.beta),
        row,
      ),
    ),
    ...result.transitions.flatMap((row) =>
      Object.entries(transitionValues(row)).flatMap(([name, value]) => compared(name, value, real[name])),
    ),
  ];
  const codes = [...new Set(result.findings.map(({ code }) => code))];
  const isRightlyNone = !options.beta && !real.beta_c && !result.stopped && codes.join() === 'no-maximum';
  return { answered: result.precision_reached, isRightlyNone, codes, numbers, ...times };
}

/**
 * The processor time of the fastest single method, or `most` if none is faster.
 * @param {import('./draw.js').Question} question @param {string} out @param {number} most
 */
export function bestSingleMethod({ options }, out, most) {
  let best = most;
  // The default method first, as it often wins, and so ends the others early.
  for (const method of /** @type {const} */ (['multicanonical', 'independent', 'tempering', 'steered'])) {
    if (!METHODS[method].crosses && !options.beta) continue;
    const { answers, seconds } = perform({ options, method, out, maxTime: best });
    if (answers) best = Math.min(best, seconds);
    rmSync(out, { recursive: true, force: true });
  }
  return best;
}
