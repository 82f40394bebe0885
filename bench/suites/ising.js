// What spins add to the cost of a move of the geometry, in each kernel.
import { systemInfo } from '../../dist/index.js';
import { median, report } from '../measure.js';
import { inProcess, micro } from './ensembles.js';

const REPEATS = 3;
/** Cold is well past the transition, where a pass meets the most links. */
const CASES = [
  { label: 'swaps', betaTimesN: 5 },
  { label: 'passes', betaTimesN: 5, passFraction: 1 },
  { label: 'passes, cold', betaTimesN: 150, passFraction: 1, start: 'layers' },
];

export async function run() {
  const { kernels } = await systemInfo();
  for (const n of [50, 200]) {
    for (const kernel of kernels) {
      for (const { label, betaTimesN, ...moves } of CASES) {
        const model = { n, epsilon: 0.21, ...moves };
        const how = { kernel, beta: betaTimesN / n, seconds: 0.15 };
        // One flip in a sweep is the fewest.
        const pairs = Array.from({ length: REPEATS }, () => [
          inProcess({ ...model, ensemble: 'ising', flipFraction: 1e-9 }, how),
          inProcess(model, how),
        ]);
        const [withSpins, without] = [0, 1].map((k) => median(pairs.map((pair) => pair[k])));
        report(`N = ${n}, ${kernel}, ${label}`, withSpins / without, '× 2d-order', {
          under: 3,
          detail: `${micro(withSpins)} a proposal, against ${micro(without)}`,
        });
      }
    }
  }
}
