// Does the advice of a study with findings lead to one without?
import { inWorkers } from '../calibration/pool.js';
import { COUNTS, drawStudies } from '../calibration/studies.js';
import { report, scratch } from '../measure.js';

export const optional = true;

export async function run() {
  const { CALIBRATION_SEED: seed = 'calibration', EVERY: every = 1 } = process.env;
  const studies = drawStudies(seed, COUNTS).filter((_, k) => k % Number(every) === 0);
  /** @type {{followed: Awaited<ReturnType<typeof import('../questions/follow.js').follow>>}[]} */
  const outcomes = await inWorkers(
    new URL('../questions/worker.js', import.meta.url),
    studies.map((study) => ({ study, out: scratch() })),
  );
  const flagged = outcomes.flatMap(({ followed }, k) => (followed ? { ...followed, study: studies[k] } : []));
  const left = flagged.filter(({ codes }) => codes.length > 0);
  const detail = `${flagged.filter(({ commands }) => commands.length === 1).length} took one step`;
  report(
    `without a finding after two steps, of ${flagged.length}`,
    100 * (1 - left.length / flagged.length),
    '%',
    { atLeast: 95, detail },
  );
  for (const { study, commands, codes } of left)
    console.log(
      `    ${study.options.seed}: ${commands.map((words) => words.join(' ')).join('; ')}: ${codes.join(', ')}`,
    );
}
