// Are the numbers right, and do their errors cover? docs/calibration.md has the method and the settings.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { textTable } from '../../dist/support/text-table.js';
import { inWorkers } from '../calibration/pool.js';
import { COUNTS, drawStudies } from '../calibration/studies.js';
import { catchesOf, verdictsOn } from '../calibration/verdict.js';
import { scratch } from '../measure.js';

export const optional = true;

export async function run() {
  const { CALIBRATION_SEED: seeds = 'calibration', CALIBRATION_KEEP: kept } = process.env;
  const studies = seeds
    .split(',')
    .flatMap((seed) =>
      drawStudies(seed, COUNTS).map((study, k) => ({ study, folder: join(seed, `study-${k}`) })),
    );
  /** @type {import('../calibration/compare.js').Outcome[]} */
  const outcomes = await inWorkers(
    new URL('../calibration/worker.js', import.meta.url),
    studies.map(({ study, folder }) => ({
      study,
      out: kept ? join(kept, folder) : scratch(),
      keep: Boolean(kept),
    })),
  );
  if (kept) writeFileSync(join(kept, 'outcomes.json'), JSON.stringify(outcomes));
  for (const { claim, holds, cases } of verdictsOn(outcomes)) {
    console.log(`  ${holds ? 'meets ' : 'MISSES'} ${claim}`);
    for (const line of cases) console.log(`           ${line}`);
    if (!holds) process.exitCode = 1;
  }
  console.log(`\n${textTable(catchesOf(outcomes))}`);
}
