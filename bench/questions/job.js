// One timed job, in a process of its own as a user's would be: an estimate, or a question put to a single method.
import { analyzeStudies } from '../../dist/analysis/analyze-studies.js';
import { isSound, readingsOf } from '../../dist/analysis/questions/readings.js';
import { estimate, resume, scan } from '../../dist/studies/index.js';
import { METHODS } from '../../dist/mcmc/method-list.js';
import { openStudy } from '../../dist/storage/open-study.js';
import { growthFor } from '../../dist/studies/plan/steps.js';

/** @typedef {{options: Record<string, any>, out: string, maxTime: number, method?: keyof METHODS}} Job */

const processorTime = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
const elapsed = () => performance.now() / 1000;
/** What only the benchmark needs. */
let uncharged = 0;

/** @param {Job} job */
async function estimated({ options, out, maxTime }) {
  /** @type {{total: number, at: number, isSure: boolean}[]} */
  const forecasts = [];
  /** @param {{seconds: number, isSure: boolean}} left */
  const onForecast = ({ seconds, isSure }) =>
    void forecasts.push({ total: elapsed() + seconds, at: elapsed(), isSure });
  const result = await estimate({ ...options, out, threads: 1, maxTime, onForecast });
  const { total = NaN, at = NaN } = forecasts.find(({ isSure }) => isSure) ?? {};
  return { result, first: forecasts[0].total / elapsed(), sure: total / elapsed(), sureAt: at / elapsed() };
}

/**
 * Scans from the length of the method's trial, and extends the scan as `estimate` would its answer. It has no
 * replicate. False if `maxTime` ends it.
 * @param {Required<Job>} job
 */
async function answersAlone({
  options: { beta, precision, observables = [], ...model },
  method,
  out,
  maxTime,
}) {
  const common = { ...model, ...METHODS[method].trial?.(model.n), method, out, threads: 1, maxTime };
  if (!beta) {
    const [found] = (await scan({ ...common, precision })).transitions;
    return found?.converged && Number(found.error) <= precision * Number(found.beta_c);
  }
  const [from, to] = [Math.min(0, ...beta), Math.max(0, ...beta)];
  const range = Array.from({ length: 11 }, (_, k) => from + ((to - from) * k) / 10);
  const duty = {
    question: { precision, beta, sign: 1, fluctuations: observables },
    betas: beta,
    replicates: [],
  };
  for (let { stopped } = await scan({ ...common, beta: METHODS[method].crosses ? range : beta }); !stopped;) {
    const [study, before] = [openStudy(out), processorTime()];
    /** @type {import('../../dist/analysis/questions/readings.js').Reading[]} */
    let readings = [];
    await analyzeStudies([study], {
      onSystem: async ({ inquiry }) => void (readings = readingsOf(duty, inquiry)),
    });
    uncharged += processorTime() - before;
    const shortfall = Math.max(...readings.map((reading) => reading.shortfall));
    if (readings.every(isSound) && shortfall <= 1) return true;
    const sweeps =
      Math.ceil(Math.min(readings.every(isSound) ? growthFor(shortfall) : 4, 16)) *
      Number(study.parameters.sweeps);
    ({ stopped } = await resume(out, {
      sweeps,
      threads: 1,
      maxTime: Math.max(maxTime + uncharged - elapsed(), 1e-3),
    }));
  }
  return false;
}

/** @type {Job} */
const job = JSON.parse(process.argv[2]);
// A method may refuse a question, such as one β of 0.
const refusal = (/** @type {Error} */ error) => (error.name === 'InputError' ? false : Promise.reject(error));
const outcome = job.method
  ? { answers: await answersAlone({ ...job, method: job.method }).catch(refusal) }
  : await estimated(job);
console.log(JSON.stringify({ ...outcome, seconds: processorTime() - uncharged }));
