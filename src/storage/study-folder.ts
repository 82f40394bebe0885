// Claims the folder of a run or scan, so that nothing is overwritten and no two processes write it.
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { makeFolder, writeError } from '../io/atomic-file.js';
import type { Share } from '../io/claim.js';
import { lockFile, withClaim, type Unlock } from '../io/lock.js';
import { InputError, codeOf } from '../support/errors.js';
import { shellWord } from '../support/shell-word.js';
import { manifestPathIn, plannedChains, type Manifest } from './manifest.js';

/** A new folder under runs/. Making it is what claims the name. */
export function makeDefaultFolder(label: string): string {
  const time = new Date().toISOString().replace(/[-:]/g, '').replace('T', '-').slice(0, 15);
  makeFolder('runs');
  for (let copy = 1; ; copy++) {
    const dir = join('runs', `${label}-${time}${copy > 1 ? `-${copy}` : ''}`);
    try {
      mkdirSync(dir);
      return dir;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw writeError(dir, error);
    }
  }
}

/** Shards hold the folder together, if they have no chain in common. */
export function lockFolder(dir: string, shard?: Share | false): Unlock {
  const [path, share] = [join(dir, '.lock'), shard || undefined];
  const unlock = withClaim(lockFile(path, share), path, share);
  if (unlock) return unlock;
  throw new InputError(
    `${dir} is in use: another process is writing ${shard ? "this shard's chains" : 'it'}`,
  );
}

/** Spares shards from each planning the scan. Where locks bind one node only, the manifest's exclusive link decides. */
export async function withManifestLock<T>(
  dir: string,
  work: () => Promise<T> | T,
  signal?: AbortSignal,
): Promise<T> {
  let unlock;
  while (!(unlock = lockFile(join(dir, '.manifest-lock')))) await delay(50, undefined, { signal });
  try {
    return await work();
  } finally {
    unlock();
  }
}

export function refuseExistingStudy(dir: string, manifest?: Manifest): void {
  if (manifestPathIn(dir)) {
    throw new InputError(
      `${dir} already holds a run: go on with \`mcmc resume ${shellWord(dir)}\`, or choose another --out`,
    );
  }
  const inTheWay =
    readdirSync(dir).find((name) => /^chain-\d+\.(arrow|journal)$|^density-of-states\.arrow$/.test(name)) ??
    (manifest && plannedChains(manifest).find(({ file }) => existsSync(join(dir, file)))?.file);
  if (inTheWay) throw new InputError(`${dir} already holds ${inTheWay}: choose another --out`);
}
