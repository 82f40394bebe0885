// What a chain's Arrow schema says about it.
import { createHash } from 'node:crypto';
import type { Schema } from 'apache-arrow';
import { FileFormat } from '../io/file-format.js';
import { driveIn, type ChainSpec } from '../mcmc/chain-spec.js';
import { createEnsemble } from '../mcmc/model.js';
import { parametersOf } from '../mcmc/parameters.js';
import type { Checkpoint } from '../mcmc/simulation.js';
import { InputError } from '../support/errors.js';
import { VERSION } from '../support/version.js';

const CHECKPOINT_KEY = 'causet_checkpoint';

/** A checkpoint as it is stored. */
export interface Commit {
  /** Where the rows that come with it begin. */
  from: string;
  checkpoint: Checkpoint;
}

export const positionOf = (checkpoint?: Checkpoint): string =>
  `${checkpoint?.sweep ?? 0}+${checkpoint?.step ?? 0}`;

/** Ties a checkpoint or a file to its chain. It names the parts that it covers, so that later releases may add others. */
export interface Stamp {
  /** Of the model, and of the rest of the spec. */
  keys: string[];
  parts: (keyof ChainSpec)[];
  fingerprint: string;
}

type StoredCommit = Commit & Stamp;

const FORMAT_1_PARTS = ['method', 'betas', 'stream', 'index'] as const;

/** Of a chain's Arrow file and of its journal. */
export const CHAIN_FORMAT = new FileFormat([(commit: object) => ({ ...commit, parts: FORMAT_1_PARTS })]);

function fingerprintOf(spec: ChainSpec, { keys, parts }: Pick<StoredCommit, 'keys' | 'parts'>): string {
  const identity = [keys.map((key) => spec.model[key]), ...parts.map((part) => spec[part])];
  return createHash('sha256').update(JSON.stringify(identity)).digest('hex');
}

export function stampOf(spec: ChainSpec): Stamp {
  // The length is left out, as a run can be extended.
  const keys = Object.keys(spec.model).filter((key) => key !== 'sweeps' && spec.model[key] !== undefined);
  const covered = { keys, parts: [...FORMAT_1_PARTS, ...(['columns', 'moves', 'tuning'] as const)] };
  return { ...covered, fingerprint: fingerprintOf(spec, covered) };
}

export const bearsStamp = (spec: ChainSpec, stamp?: Stamp): boolean =>
  Array.isArray(stamp?.keys) && stamp.fingerprint === fingerprintOf(spec, stamp);

export function commitMetadata(spec: ChainSpec, commit: Commit): Map<string, string> {
  const stored = { format: CHAIN_FORMAT.version, ...stampOf(spec), ...commit };
  return new Map([[CHECKPOINT_KEY, JSON.stringify(stored)]]);
}

const storedIn = ({ metadata }: Schema, path: string) =>
  CHAIN_FORMAT.upgrade<StoredCommit>(JSON.parse(metadata.get(CHECKPOINT_KEY) ?? '{}') as object, path);

/** Of a file that is read without its folder. */
export const checkpointIn = (schema: Schema, path: string): Checkpoint | undefined =>
  schema.metadata.has(CHECKPOINT_KEY) ? storedIn(schema, path).checkpoint : undefined;

export function commitIn(schema: Schema, spec: ChainSpec, path: string): Commit {
  const stored = storedIn(schema, path);
  const sameColumns = JSON.stringify(schema.names) === JSON.stringify(spec.columns.map(({ name }) => name));
  if (sameColumns && bearsStamp(spec, stored)) return stored;
  throw new InputError(`${path} was written with other parameters than its folder's JSON file now holds`);
}

/** Everything as JSON under `causet`, and the commonest facts as plain text too. */
export function chainMetadata({
  model,
  method,
  betas,
  columns,
  moves,
  tuning,
  index,
}: ChainSpec): Map<string, string> {
  const beta = betas.length === 1 ? betas[0] : betas;
  const { seed, convention, ensemble, n, dim } = model;
  const { geometry } = createEnsemble(model, moves);
  const { version: format } = CHAIN_FORMAT;
  const head = { format, kind: 'chain', version: VERSION, seed, convention, index };
  const all = {
    ...head,
    parameters: { ...model, beta, ...driveIn({ method, tuning }), method },
    columns,
    moves,
    geometry,
  };
  const plain = { format_version: format, seed, convention, ensemble, n, dim, ...parametersOf(model), beta };
  return new Map([
    ['causet', JSON.stringify(all)],
    ...Object.entries(plain).map(([key, value]): [string, string] => [key, String(value)]),
  ]);
}
