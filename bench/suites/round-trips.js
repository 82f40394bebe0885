// Round trips a second in the default multicanonical scan at ε = 0.21: whole process, one thread.
// RELEASED names a built checkout of the first release. Without it, that release's moves run in this one.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tableFromIPC } from 'apache-arrow';
import { bin, report, scratch, timed } from '../measure.js';

export const optional = true;

const EPSILON = 0.21;
/** The levels, as parts of the action of two layers. They lie in the two phases. */
const [HOT, COLD] = [0.05, 0.7];
const CASES = [
  { n: 50, bar: 1.5, sweeps: 200_000, before: [0, 0.9] },
  { n: 100, bar: 8, sweeps: 100_000, before: [0.9] },
  { n: 140, bar: 10, sweeps: 120_000, before: [0.9] },
  { n: 200, sweeps: 80_000, before: [] },
];

/** @param {string} program @param {number} n @param {number} sweeps @param {string[]} flags */
function rate(program, n, sweeps, flags) {
  const out = scratch();
  const line = `scan --n ${n} --epsilon ${EPSILON} --sweeps ${sweeps} --chains 1 --threads 1 --seed 1`;
  const { seconds } = timed(process.execPath, [program, ...line.split(' '), '--out', out, ...flags]);
  const table = tableFromIPC(readFileSync(join(out, `n${n}-eps${EPSILON}`, 'chain-0.arrow')));
  const layers = 2 * EPSILON * n * (1 - (EPSILON * n) / 2);
  let [side, passages] = [0, 0];
  for (const { action, warmup } of table) {
    const end = warmup ? 0 : action > HOT * layers ? 1 : action < COLD * layers ? -1 : 0;
    if (end !== 0 && end === -side) passages++;
    side = end || side;
  }
  return { perSecond: passages / 2 / seconds, text: `${passages / 2} trips in ${seconds.toFixed(0)} s` };
}

export function run() {
  const released = process.env.RELEASED ? join(process.env.RELEASED, 'bin/mcmc.js') : bin;
  for (const { n, bar, sweeps, before } of CASES) {
    const ours = rate(bin, n, sweeps, []);
    const [best] = before
      .map((share) => rate(released, n, sweeps, ['--local-fraction', String(share)]))
      .sort((a, b) => b.perSecond - a.perSecond);
    if (!best) report(`N = ${n}`, ours.perSecond, 'trips/s', { detail: ours.text });
    else
      report(`N = ${n}, over the first release`, ours.perSecond / best.perSecond, '×', {
        atLeast: bar,
        detail: `${ours.text}, against ${best.text}`,
      });
  }
}
