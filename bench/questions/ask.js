// Puts one question to `estimate`, and to each single method.
import { rmSync } from 'node:fs';
import { analyzeStudies } from '../../dist/analysis/analyze-studies.js';
import { isSound, readingsOf } from '../../dist/analysis/questions/readings.js';
import { estimate, resume, scan } from '../../dist/index.js';
import { METHODS } from '../../dist/mcmc/method-list.js';
import { openStudy } from '../../dist/storage/open-study.js';
import { growthFor } from '../../dist/studies/plan/steps.js';
import { compared } from '../calibration/compare.js';
import { SYSTEMS, steps } from '../calibration/systems.js';
import { transitionValues, truthOf } from '../calibration/truth.js';

const MAX_SECONDS = 300;

/** @template T @param {() => Promise<T>} work @returns {Promise<[T, number]>} */
async function withProcessorTime(work) {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1e6];
}

/** @param {import('./draw.js').Question} question @param {string} out */
export async function ask({ system, options }, out) {
  const started = performance.now();
  const elapsed = () => (performance.now() - started) / 1000;
  /** @type {{total: number, at: number, isSure: boolean}[]} */
  const forecasts = [];
  /** @param {{seconds: number, isSure: boolean}} left */
  const onForecast = ({ seconds, isSure }) =>
    void forecasts.push({ total: elapsed() + seconds, at: elapsed(), isSure });
  const [result, seconds] = await withProcessorTime(() =>
    estimate({ ...options, out, threads: 1, maxTime: MAX_SECONDS, onForecast }),
  );
  const wall = elapsed();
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
  const { total = NaN, at = NaN } = forecasts.find(({ isSure }) => isSure) ?? {};
  const forecast = { first: forecasts[0].total / wall, sure: total / wall, sureAt: at / wall };
  return { answered: result.precision_reached, isRightlyNone, codes, numbers, seconds, ...forecast };
}

/**
 * Scans by one method from the length of its trial, and extends the scan as `estimate` would its answer. It has no
 * replicate. False if `maxTime` ends it.
 * @param {import('./draw.js').Question} question @param {import('../../dist/mcmc/method-list.js').MethodName} method
 * @param {string} out @param {number} maxTime
 */
async function answersAlone(
  { options: { beta, precision, observables = [], ...model } },
  method,
  out,
  maxTime,
) {
  const started = performance.now();
  const common = { ...model, ...METHODS[method].trial?.(model.n), method, out, threads: 1, maxTime };
  if (!beta) {
    const [found] = (await scan({ ...common, precision })).transitions;
    return found?.converged && Number(found.error) <= precision * Number(found.beta_c);
  }
  const range = steps(Math.min(0, ...beta), Math.max(0, ...beta), 11);
  const duty = {
    question: { precision, beta, sign: 1, fluctuations: observables },
    betas: beta,
    replicates: [],
  };
  for (let { stopped } = await scan({ ...common, beta: METHODS[method].crosses ? range : beta }); !stopped;) {
    const study = openStudy(out);
    /** @type {import('../../dist/analysis/questions/readings.js').Reading[]} */
    let readings = [];
    // The scan has made this analysis already, so it is not charged for it.
    const [, again] = await withProcessorTime(() =>
      analyzeStudies([study], {
        onSystem: async ({ inquiry }) => void (readings = readingsOf(duty, inquiry)),
      }),
    );
    uncharged += again;
    const shortfall = Math.max(...readings.map((reading) => reading.shortfall));
    if (readings.every(isSound) && shortfall <= 1) return true;
    const factor = Math.ceil(Math.min(readings.every(isSound) ? growthFor(shortfall) : 4, 16));
    const left = Math.max(maxTime + uncharged - (performance.now() - started) / 1000, 1e-3);
    ({ stopped } = await resume(out, {
      sweeps: factor * Number(study.parameters.sweeps),
      threads: 1,
      maxTime: left,
    }));
  }
  return false;
}

let uncharged = 0;

/** The processor time of the fastest single method, or `most` if none is faster. @param {import('./draw.js').Question} question @param {string} out @param {number} most */
export async function bestSingleMethod(question, out, most) {
  let best = most;
  for (const method of /** @type {(keyof METHODS)[]} */ (Object.keys(METHODS))) {
    if (!METHODS[method].crosses && !question.options.beta) continue;
    uncharged = 0;
    // A method may refuse a question, such as one β of 0.
    const [answers, seconds] = await withProcessorTime(() =>
      answersAlone(question, method, out, best).catch((error) =>
        error.name === 'InputError' ? false : Promise.reject(error),
      ),
    );
    if (answers) best = Math.min(best, seconds - uncharged);
    rmSync(out, { recursive: true, force: true });
  }
  return best;
}
