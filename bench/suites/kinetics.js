// What a ramp costs beside a plain run, and many short chains beside one long one.
import { mcmc, median, report, scratch } from '../measure.js';

export const optional = true;

/** @param {string} flags */
const secondsOf = (flags) =>
  mcmc(`run --n 50 --warmup 0 --threads 1 --seed 1 ${flags} --out ${scratch()}`).seconds;

export function run() {
  // In the hot phase, where the cost of a proposal hardly depends on β.
  const turns = Array.from({ length: 5 }, () =>
    ['--ramp 0,0.2,0', '--beta 0.1'].map((flags) => secondsOf(`${flags} --sweeps 11000`)),
  );
  const [ramp, plain] = [0, 1].map((k) => median(turns.map((turn) => turn[k])));
  report('a ramp over a plain run', ramp / plain, '×', {
    under: 1.1,
    detail: `${ramp.toFixed(2)} s against ${plain.toFixed(2)} s`,
  });
  const [many, one] = ['--chains 1000 --sweeps 200', '--sweeps 200000'].map((flags) =>
    secondsOf(`--beta 0.1 ${flags}`),
  );
  report('1000 chains of 200 sweeps over one of 200000', many / one, '×', {
    under: 1.2,
    detail: `${many.toFixed(1)} s against ${one.toFixed(1)} s`,
  });
}
