// Claims keep two writers apart where flock does not: on GPFS, BeeGFS and Lustre it may be local to a node.
//
// A writer first makes a file of its own and then looks for those of others, so of two that start together at least
// one sees the other. The claim of a process on this machine holds while that process lives. Any other holds while
// its file keeps being touched, which is watched rather than compared with our clock.
import { createHash, randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { systemFile } from '../support/cgroup.js';
import { codeOf } from '../support/errors.js';
import { writeError } from './atomic-file.js';

/** Every `count`th chain, from `index` on. */
export interface Share {
  index: number;
  count: number;
}

export const WHOLE: Share = { index: 0, count: 1 };

const BEAT_MILLISECONDS = 1000;
const LOOK_MILLISECONDS = 100;
/** No two clocks of a cluster differ by so much. */
const ANCIENT_MILLISECONDS = 3_600_000;
const patienceMilliseconds = () => 1000 * (Number(process.env.CAUSET_CLAIM_TIMEOUT) || 20);
const CLAIM = /^\.(\d+)of(\d+)\.(\w+)\.(\d+)\.(\d+)\.\w+$/;

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
const overlap = (a: Share, b: Share) => (a.index - b.index) % gcd(a.count, b.count) === 0;

/** Within which a process id means one process. */
function machineName(): string {
  const namespace = fs.existsSync('/proc/self/ns/pid') ? fs.readlinkSync('/proc/self/ns/pid') : '';
  const identity = [hostname(), systemFile('/proc/sys/kernel/random/boot_id'), namespace].join();
  return createHash('sha256').update(identity).digest('hex').slice(0, 12);
}

/** When a process began, which tells it from a later one with its id: 0 if that is hidden, and nothing if it ended. */
function birthOf(pid: number): string | undefined {
  const fields = systemFile(`/proc/${pid}/stat`).split(') ').at(-1)!.split(' ');
  if (fields.length > 19) return fields[0] === 'Z' ? undefined : fields[19];
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) === 'ESRCH') return undefined;
  }
  return '0';
}

/** Opening the file makes NFS ask its server. */
function touchedAt(path: string): number | undefined {
  try {
    const file = fs.openSync(path, 'r');
    const { mtimeMs } = fs.fstatSync(file);
    fs.closeSync(file);
    return mtimeMs;
  } catch (error) {
    if (['ENOENT', 'ESTALE'].includes(codeOf(error) ?? '')) return undefined;
    throw writeError(path, error);
  }
}

/** Blocks until one of the files is touched, all are gone, or patience ends. A rival may be watching `own` meanwhile. */
function anyBeats(paths: string[], own: string): boolean {
  const seen = paths.map(touchedAt);
  for (let waited = 0; waited < patienceMilliseconds(); waited += LOOK_MILLISECONDS) {
    const times = paths.map(touchedAt);
    if (times.some((time, k) => time !== undefined && time !== seen[k])) return true;
    if (times.every((time = 0) => Date.now() - time > ANCIENT_MILLISECONDS)) return false;
    fs.utimesSync(own, new Date(), new Date());
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, LOOK_MILLISECONDS);
  }
  return false;
}

/** Removes the rivals' claims if none of them holds. */
function hasRival(path: string, own: string, share: Share, machine: string): boolean {
  const rivals = fs.readdirSync(dirname(path)).flatMap((name) => {
    const file = join(dirname(path), name);
    const match = name.startsWith(basename(path)) && CLAIM.exec(name.slice(basename(path).length));
    if (!match || name === basename(own)) return [];
    const [, index, count, place, pid, birth] = match;
    if (!overlap(share, { index: Number(index), count: Number(count) })) return [];
    const isHere = place === machine;
    return { file, isHere, lives: isHere && [birth, '0'].includes(birthOf(Number(pid)) ?? '') };
  });
  if (rivals.some(({ lives }) => lives)) return true;
  if (
    anyBeats(
      rivals.flatMap(({ file, isHere }) => (isHere ? [] : file)),
      own,
    )
  )
    return true;
  for (const { file } of rivals) fs.rmSync(file, { force: true });
  return false;
}

/** Claims a share of what `path` stands for, by a file beside it. Returns how to give it up, or nothing if it is taken. */
export function claim(path: string, share = WHOLE): (() => void) | undefined {
  const machine = machineName();
  const holder = [machine, process.pid, birthOf(process.pid), randomBytes(4).toString('hex')].join('.');
  const own = `${path}.${share.index}of${share.count}.${holder}`;
  let held = false;
  try {
    fs.writeFileSync(own, '', { flag: 'wx' });
    held = !hasRival(path, own, share, machine);
  } catch (error) {
    throw writeError(path, error);
  } finally {
    if (!held && fs.existsSync(own)) fs.rmSync(own);
  }
  if (!held) return undefined;
  const touch = () => fs.utimes(own, new Date(), new Date(), () => {});
  const heart = setInterval(touch, BEAT_MILLISECONDS).unref();
  return () => {
    clearInterval(heart);
    fs.rmSync(own, { force: true });
  };
}
