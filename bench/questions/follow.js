// Runs a study of the calibration suite, and then the commands that it advises.
import { spawnSync } from 'node:child_process';
import * as mcmc from '../../dist/index.js';
import { bin } from '../measure.js';

const STEPS = 2;

/**
 * The commands that were run, and the codes that are left. Undefined for a study without findings.
 * @param {import('../calibration/studies.js').Study} study @param {string} out
 */
export async function follow({ command, options }, out) {
  /** @type {{findings: {code: string}[], next: string[] | null}} */
  let result = await mcmc[command](/** @type {any} */ ({ ...options, out: `${out}/0`, threads: 1 }));
  if (result.findings.length === 0) return undefined;
  const commands = [];
  while (result.next && commands.length < STEPS) {
    commands.push(result.next);
    const where = result.next[0] === 'resume' ? [] : ['--out', `${out}/${commands.length}`];
    const args = [bin, ...result.next, ...where, '--threads', '1', '--max-time', '5m', '--json'];
    const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1 << 28 });
    result = JSON.parse(stdout);
    if (!result.findings) throw new Error(`${args.join(' ')} failed: ${stderr}`);
  }
  return { commands, codes: [...new Set(result.findings.map(({ code }) => code))] };
}
