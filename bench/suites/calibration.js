// Are the numbers right, and do their errors cover? docs/calibration.md has the method and the settings.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { textTable } from '../../dist/support/text-table.js';
import { drawStudies } from '../calibration/studies.js';
import { catchesOf, verdictsOn } from '../calibration/verdict.js';
import { scratch } from '../measure.js';

export const optional = true;

const COUNTS = {
  ...{ defaultScans: 40, scans: 200, runs: 140, healthyRuns: 40, wide: true },
  ...{ defaultSteered: 15, steered: 150, precise: 60, spins: true },
};

export async function run() {
  const { CALIBRATION_SEED: seeds = 'calibration', CALIBRATION_KEEP: kept } = process.env;
  const studies = seeds
    .split(',')
    .flatMap((seed) =>
      drawStudies(seed, COUNTS).map((study, k) => ({ study, folder: join(seed, `study-${k}`) })),
    );
  const queue = [...studies.entries()];
  /** @type {import('../calibration/compare.js').Outcome[]} */
  const outcomes = [];
  const work = async () => {
    const worker = fork(new URL('../calibration/worker.js', import.meta.url), { serialization: 'advanced' });
    const failed = once(worker, 'exit').then(([code]) =>
      code ? Promise.reject(new Error('a study failed')) : [],
    );
    for (let next = queue.shift(); next; next = queue.shift()) {
      const [k, { study, folder }] = next;
      worker.send({ study, out: kept ? join(kept, folder) : scratch(), keep: Boolean(kept) });
      [outcomes[k]] = await Promise.race([once(worker, 'message'), failed]);
    }
    worker.disconnect();
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (kept) writeFileSync(join(kept, 'outcomes.json'), JSON.stringify(outcomes));
  for (const { claim, holds, cases } of verdictsOn(outcomes)) {
    console.log(`  ${holds ? 'meets ' : 'MISSES'} ${claim}`);
    for (const line of cases) console.log(`           ${line}`);
    if (!holds) process.exitCode = 1;
  }
  console.log(`\n${textTable(catchesOf(outcomes))}`);
}
