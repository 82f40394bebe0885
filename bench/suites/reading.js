// Reading a long edge list. CAUSET_BASELINE names the bin/mcmc.js of another release to compare with.
import { appendFileSync } from 'node:fs';
import { bin, median, report, scratch, timed } from '../measure.js';

const LINES = 9_000_000;

/** The relations of a chain, which are the most lines for the least counting. @param {string} separator */
function edgeList(separator) {
  const path = scratch();
  for (let to = 1, lines = 0; lines < LINES; lines += to++) {
    appendFileSync(path, Array.from({ length: to }, (_, from) => `${from}${separator}${to}\n`).join(''));
  }
  return path;
}

export function run() {
  const baseline = process.env.CAUSET_BASELINE;
  for (const [name, separator] of Object.entries({ spaces: ' ', commas: ',' })) {
    const words = ['action', edgeList(separator)];
    const ours = [0, 1, 2].map(() => timed(process.execPath, [bin, ...words]));
    const seconds = median(ours.map((result) => result.seconds));
    report(`action of nine million edges, with ${name}`, seconds, 's');
    if (!baseline) continue;
    const theirs = timed(process.execPath, [baseline, ...words]);
    if (theirs.stdout !== ours[0].stdout) throw new Error('the two releases print different results');
    report('  over the baseline', seconds / theirs.seconds, '', {
      under: 0.333,
      detail: `${theirs.seconds.toFixed(2)} s`,
    });
  }
}
