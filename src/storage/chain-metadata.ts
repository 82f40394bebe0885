// What a chain's Arrow schema says about it.
import { createHash } from 'node:crypto';
import { ENSEMBLES } from '../mcmc/ensemble-list.js';
import type { ChainSpec, Checkpoint } from '../mcmc/simulation.js';
import { InputError } from '../support/errors.js';
import { VERSION } from '../support/version.js';
import { FORMAT_VERSION, checkFormat } from '../io/file-format.js';

const CHECKPOINT_KEY = 'causet_checkpoint';

/** A checkpoint as it is stored. */
export interface Commit {
  /** Where the rows that come with it begin. */
  from: string;
  checkpoint: Checkpoint;
}

export const positionOf = (checkpoint?: Checkpoint): string =>
  `${checkpoint?.sweep ?? 0}+${checkpoint?.step ?? 0}`;

/** Ties a checkpoint to the parameters of its chain. It names them, so that later releases may add others. */
interface StoredCommit extends Commit {
  format: unknown;
  keys: string[];
  fingerprint: string;
}

function fingerprintOf({ model, method, betas, purpose, index }: ChainSpec, keys: readonly string[]): string {
  const identity = [keys.map((key) => model[key]), method, betas, purpose, index];
  return createHash('sha256').update(JSON.stringify(identity)).digest('hex');
}

export function commitMetadata(spec: ChainSpec, commit: Commit): Map<string, string> {
  // The length is left out, as a run can be extended.
  const keys = Object.keys(spec.model).filter((key) => key !== 'sweeps' && spec.model[key] !== undefined);
  const stored: StoredCommit = {
    format: FORMAT_VERSION,
    keys,
    fingerprint: fingerprintOf(spec, keys),
    ...commit,
  };
  return new Map([[CHECKPOINT_KEY, JSON.stringify(stored)]]);
}

export function commitIn(metadata: Map<string, string>, spec: ChainSpec, path: string): Commit {
  const stored = JSON.parse(metadata.get(CHECKPOINT_KEY) ?? '{}') as StoredCommit;
  checkFormat(stored.format, path);
  if (!Array.isArray(stored.keys) || stored.fingerprint !== fingerprintOf(spec, stored.keys)) {
    throw new InputError(`${path} was written with other parameters than its folder's JSON file now holds`);
  }
  return stored;
}

/** Everything as JSON under `causet`, and the commonest facts as plain text too. */
export function chainMetadata({ model, method, betas, index }: ChainSpec): Map<string, string> {
  const beta = method === 'independent' ? betas[0] : betas;
  const { seed, convention, ensemble, n, dim, epsilon } = model;
  const { geometry } = ENSEMBLES[ensemble].create(model);
  const parameters = { ...model, beta, method };
  const all = {
    format: FORMAT_VERSION,
    kind: 'chain',
    version: VERSION,
    seed,
    convention,
    index,
    parameters,
    geometry,
  };
  const plain = { format_version: FORMAT_VERSION, seed, convention, ensemble, n, dim, epsilon, beta };
  return new Map([
    ['causet', JSON.stringify(all)],
    ...Object.entries(plain).map(([key, value]): [string, string] => [key, String(value)]),
  ]);
}
