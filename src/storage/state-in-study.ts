// A state of a run or scan, read through its manifest, so that a running or killed chain gives its latest one.
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Reading } from '../formats/reading/messages.js';
import type { Found, ReadOptions } from '../formats/reading/read-options.js';
import { chainMetadata } from './chain-metadata.js';
import { ChainReader, journalPathOf } from './chain-reader.js';
import { isSameBeta, stateOf } from './logged-state.js';
import { manifestPathIn, plannedChains, readManifest, type PlannedChain } from './manifest.js';

type Located = PlannedChain & { path: string };

/** The first chain of each kind. In a scan, `n` and `beta` may leave only one. */
function firstChains(planned: PlannedChain[], { n, beta }: ReadOptions): PlannedChain[] {
  const narrowed = (chains: PlannedChain[], test: (chain: PlannedChain) => boolean) =>
    chains.some(test) ? chains.filter(test) : chains;
  return narrowed(
    narrowed(
      planned.filter(({ spec }) => spec.index === 0),
      ({ spec }) => spec.model.n === n,
    ),
    ({ spec }) => beta !== undefined && spec.betas.some((own) => isSameBeta(own, beta)),
  );
}

const answeringChains = (dir: string) =>
  plannedChains(readManifest(dir)).filter(({ attempt }) => attempt?.role !== 'trial');

/** A folder stands for its first chain. */
function firstChainIn(dir: string, reading: Reading, options: ReadOptions): Located {
  const planned = answeringChains(dir);
  if (planned.length === 0) throw reading.error('this estimate has only trials so far; name the file of one');
  const firsts = firstChains(planned, options);
  const path = join(dir, firsts[0].file);
  if (firsts.length > 1)
    throw reading.error(`this scan has chains of several kinds; name one, such as ${path}`);
  if (planned.length > 1)
    reading.note(`took ${firsts[0].file} of ${planned.length} chains; name a file for another`);
  return { ...firsts[0], path };
}

/** The files of that chain and of the others of its kind. Empty where the folder leaves the kind open. */
export function predecessorsIn(dir: string, options: ReadOptions): string[] {
  const planned = answeringChains(dir);
  const firsts = firstChains(planned, options);
  const ofKind =
    firsts.length === 1 ? planned.filter(({ spec }) => spec.stream === firsts[0].spec.stream) : [];
  return ofKind.map(({ file }) => join(dir, file));
}

/** A scan's chains lie one folder further down. */
function plannedAs(path: string): Located | undefined {
  const dir = [dirname(resolve(path)), dirname(dirname(resolve(path)))].find(manifestPathIn);
  const chain = dir && plannedChains(readManifest(dir)).find(({ file }) => join(dir, file) === resolve(path));
  return chain ? { ...chain, path } : undefined;
}

/** Undefined unless the path is a study's folder, or a chain of one that has a journal. */
export async function readStateInStudy(
  reading: Reading,
  options: ReadOptions,
  betaFlag: string,
): Promise<Found | undefined> {
  const { path } = reading;
  const isStudy = manifestPathIn(path) && statSync(path).isDirectory();
  const isLive = /^chain-\d+\.arrow$/.test(basename(path)) && existsSync(journalPathOf(path));
  const chain = isStudy ? firstChainIn(path, reading, options) : isLive && plannedAs(path);
  if (!chain) return undefined;
  const reader = new ChainReader(chain.path, chain.spec);
  try {
    if (!reader.checkpoint) throw reading.error(`${chain.file} has not begun yet`);
    const stored = {
      description: JSON.parse(chainMetadata(chain.spec).get('causet')!) as object,
      columns: chain.spec.columns.map(({ name }) => name),
      batches: () => reader.batches(),
      checkpoint: () => reader.checkpoint,
    };
    reading.unit = 'row';
    return { ...(await stateOf(stored, reading, options, betaFlag)), format: 'arrow' };
  } finally {
    reader.close();
  }
}
