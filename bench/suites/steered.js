// The transition at N = 200 by steering: two ranks against one. If RELEASED names a built checkout of the first
// release, it is timed against that release's run file instead, which takes over half an hour of one core.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bin, report, scratch, timed } from '../measure.js';
import { mpirun } from './mpi.js';

export const optional = true;

const RUN_FILE = 'runs/large-transition.json';
const TURNS = 2;
const ours = fileURLToPath(new URL(`../../${RUN_FILE}`, import.meta.url));

/** Of the whole process, over all its threads. @param {string} program @param {string} config */
function processorTime(program, config) {
  const command = [process.execPath, program, 'scan', '--config', config, '--out', scratch(), '--json'];
  const { stdout } = timed('sh', ['-c', '"$@" && times', 'sh', ...command]);
  const lines = stdout.trimEnd().split('\n');
  // The last line of `times` has the user and system time of the shell's children.
  const parts = [...String(lines.at(-1)).matchAll(/(\d+)m([\d.]+)s/g)];
  const seconds = parts.reduce((sum, [, minutes, rest]) => sum + 60 * Number(minutes) + Number(rest), 0);
  return { seconds, result: JSON.parse(lines.slice(0, -2).join('\n')) };
}

export function run() {
  const { RELEASED: released } = process.env;
  if (released) {
    const { seconds, result } = processorTime(bin, ours);
    const [{ beta_c, error }] = result.transitions;
    report('N = 200, the error of beta_c', (100 * error) / beta_c || Infinity, '%', {
      under: 0.2,
      detail: `${beta_c}`,
    });
    const before = processorTime(join(released, 'bin/mcmc.js'), join(released, RUN_FILE)).seconds;
    const detail = `${seconds.toFixed(0)} s against ${before.toFixed(0)} s`;
    return report('  processor time, under the first release', before / seconds, '×', {
      atLeast: 30,
      detail,
    });
  }
  // A shared machine often slows one of its cores for a while, so the fastest of the turns counts.
  const turns = Array.from({ length: TURNS }, () =>
    [1, 2].map((ranks) => mpirun(ranks, ['scan', '--config', ours, '--out', scratch()]).seconds),
  );
  const [one, two] = [0, 1].map((k) => Math.min(...turns.map((turn) => turn[k])));
  const detail = `${two.toFixed(1)} s against ${one.toFixed(1)} s`;
  report('N = 200, two ranks against one, whole job', one / two, '×', { atLeast: 1.7, detail });
}
