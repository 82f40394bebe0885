// run.json, scan.json and estimate.json: the parameters of a study, and the chains that follow from them.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from 'es-toolkit/math';
import { omit, pick } from 'es-toolkit/object';
import * as v from 'valibot';
import { writeAtomically, type WriteMode } from '../io/atomic-file.js';
import { FileFormat } from '../io/file-format.js';
import { RUN_STREAM, type ChainSpec } from '../mcmc/chain-spec.js';
import { betaOptions, driveOf, type Drive } from '../mcmc/drive.js';
import { format1Columns, format1Groups, format1Moves } from '../mcmc/format-1.js';
import { METHODS, PLAIN_METHOD, type MethodName } from '../mcmc/method-list.js';
import { START_NAMES, parseModel, type Model } from '../mcmc/model.js';
import { COLUMN_TYPES } from '../observables/observable.js';
import { InputError, messageOf } from '../support/errors.js';
import { finiteNumber, fractionSchema, integerIn, nameIn, oneOf, parseValue } from '../support/validation.js';
import { VERSION } from '../support/version.js';

export const chainsSchema = integerIn(1, 4096);
export const MAX_BETAS = 1024;
const PRECISION = 'a relative error between 0 and 1, such as 0.001';
export const precisionSchema = v.pipe(v.number(PRECISION), v.gtValue(0, PRECISION), v.ltValue(1, PRECISION));

// A manifest holds the whole plan, so that later defaults, columns and moves cannot change a study that has begun.

interface Plan extends Pick<ChainSpec, 'columns'> {
  /** Chains take these in turn, in place of the model's start. */
  starts?: Model['start'][];
  /** `resume` has changed its length. */
  extended?: boolean;
}

export interface RunManifest extends Plan, Pick<ChainSpec, 'moves'> {
  kind: 'run';
  /** With a ramp, `beta` is its first value. */
  parameters: Model & Pick<Drive, 'ramp' | 'warmupBeta'> & { beta: number; chains: number };
}

/** One (N, ε) of a scan. A scan that widens its range, or slows down, adds another for the same N and ε. */
export interface ScanPoint extends Pick<ChainSpec, 'model' | 'moves'> {
  /** Ascending. */
  betas: number[];
  /** Each has `chains` chains. */
  groups: (Pick<ChainSpec, 'stream' | 'betas' | 'tuning'> & { folder: string })[];
}

export interface ScanManifest extends Plan {
  kind: 'scan';
  /** What was asked for. `alternate` says that chains start hot and cold in turn, by default. */
  parameters: {
    method: MethodName;
    chains: number;
    alternate: boolean;
    precision?: number;
    [option: string]: unknown;
  };
  /** It chose its own range of β, and may widen it. */
  widens?: boolean;
  points: ScanPoint[];
}

/** What `estimate` was asked: the means at `beta`, or else the transition on the side of β = 0 that `sign` gives. */
export interface Question {
  precision: number;
  beta?: number[];
  sign: number;
  fluctuations: string[];
}

/** One try at a question, by one method. A trial sizes the answer, and then serves as its replicate. */
export interface Attempt extends ScanPoint, Plan {
  name: string;
  method: MethodName;
  chains: number;
  role: 'trial' | 'answer' | 'dropped';
}

export interface EstimateManifest {
  kind: 'estimate';
  parameters: Question;
  /** One for each system. Each attempt has its own lengths and starts. */
  models: Model[];
  attempts: Attempt[];
  /** No further round will follow. */
  closed: boolean;
}

export type Manifest = RunManifest | ScanManifest | EstimateManifest;

export interface PlannedChain {
  /** Relative to the study's folder. */
  file: string;
  spec: ChainSpec;
  attempt?: Attempt;
}

/** Format 1 left the columns, the moves and the groups to its release. */
function storePlan(content: RunManifest | ScanManifest): object {
  const columnsFor = (method: string, { observables, record }: Model) =>
    format1Columns(method, observables, record);
  const movesFor = ({ ensemble, localFraction }: Model) => format1Moves(ensemble, localFraction as number);
  if (content.kind === 'run') {
    return {
      ...content,
      columns: columnsFor(PLAIN_METHOD, content.parameters),
      moves: movesFor(content.parameters),
    };
  }
  const { method } = content.parameters;
  const points = content.points.map(({ model, betas }) => {
    return {
      model,
      betas,
      moves: movesFor(model),
      groups: format1Groups(method, model.n, model.epsilon, betas),
    };
  });
  const starts = content.parameters.alternate ? ['random', 'layers'] : undefined;
  return { ...content, columns: columnsFor(method, points[0].model), starts, points };
}

const MANIFEST_FORMAT = new FileFormat([storePlan]);

export function modelsOf(manifest: Manifest): Model[] {
  if (manifest.kind === 'estimate') return manifest.models;
  return manifest.kind === 'run' ? [manifest.parameters] : manifest.points.map(({ model }) => model);
}

type Sampling = Plan & Pick<Attempt, 'method' | 'chains'>;

const chainsOf = ({ model, moves, groups }: ScanPoint, { method, chains, columns, starts }: Sampling) =>
  groups.flatMap(({ folder, stream, betas, tuning }) =>
    range(chains).map((index): PlannedChain => {
      const started = starts ? { ...model, start: starts[index % starts.length] } : model;
      return {
        file: join(folder, `chain-${index}.arrow`),
        spec: { model: started, method, betas, columns, moves, ...(tuning && { tuning }), stream, index },
      };
    }),
  );

/** The chains of a dropped attempt stay on disk, and are no part of the study. */
export function plannedChains(manifest: Manifest): PlannedChain[] {
  if (manifest.kind === 'estimate') {
    return manifest.attempts
      .filter(({ role }) => role !== 'dropped')
      .flatMap((attempt) => chainsOf(attempt, attempt).map((chain) => ({ ...chain, attempt })));
  }
  if (manifest.kind === 'scan')
    return manifest.points.flatMap((point) => chainsOf(point, { ...manifest.parameters, ...manifest }));
  const { beta, chains, ramp, warmupBeta, ...model } = manifest.parameters;
  const groups = [
    { folder: '', stream: RUN_STREAM, betas: [beta], tuning: driveOf({ ramp, warmupBeta }, model) },
  ];
  return chainsOf(
    { ...manifest, model, betas: [beta], groups },
    { ...manifest, method: PLAIN_METHOD, chains },
  );
}

export function manifestPathIn(dir: string): string | undefined {
  return ['run', 'scan', 'estimate']
    .map((kind) => join(dir, `${kind}.json`))
    .find((path) => existsSync(path));
}

export function writeManifest(dir: string, manifest: Manifest, mode?: WriteMode): void {
  const [{ seed, convention }] = modelsOf(manifest);
  const content = { format: MANIFEST_FORMAT.version, version: VERSION, seed, convention, ...manifest };
  const text = `${JSON.stringify(content, null, 2)}\n`;
  writeAtomically(join(dir, `${manifest.kind}.json`), (file) => writeFileSync(file, text), mode);
}

const filled = <S extends v.GenericSchema>(item: S) => v.pipe(v.array(item), v.nonEmpty('a list'));
/** A missing length or seed must not fall back to a default. */
const storedModel = { seed: v.string(), warmup: v.number(), sweeps: v.number() };
const columns = filled(v.object({ name: v.string(), type: oneOf(COLUMN_TYPES) }));
const starts = v.optional(filled(v.union([oneOf(START_NAMES), v.array(finiteNumber)])));
const moves = v.record(v.string(), fractionSchema);
const betas = v.pipe(filled(finiteNumber), v.maxLength(MAX_BETAS, 'a shorter list'));
const folder = v.pipe(v.string(), v.regex(/^\w[\w.+-]*$/, 'a plain name'));
const tuning = v.optional(v.record(v.string(), v.union([finiteNumber, v.array(finiteNumber)])));
const groups = filled(v.object({ folder, stream: v.string(), betas, tuning }));

const plan = { columns, starts, extended: v.optional(v.boolean()) };
const point = { model: v.looseObject(storedModel), betas, moves, groups };
const sampling = { method: nameIn(METHODS), chains: chainsSchema };

const manifestSchema = v.variant('kind', [
  v.object({
    kind: v.literal('run'),
    parameters: v.looseObject({ ...storedModel, ...betaOptions, beta: finiteNumber, chains: chainsSchema }),
    ...plan,
    moves,
  }),
  v.object({
    kind: v.literal('scan'),
    parameters: v.looseObject({
      ...sampling,
      alternate: v.boolean(),
      precision: v.optional(precisionSchema),
    }),
    widens: v.optional(v.boolean()),
    ...plan,
    points: filled(v.object(point)),
  }),
  v.object({
    kind: v.literal('estimate'),
    parameters: v.object({
      precision: precisionSchema,
      beta: v.optional(betas),
      sign: oneOf([1, -1]),
      fluctuations: v.array(v.string()),
    }),
    models: filled(point.model),
    attempts: v.array(
      v.object({ name: folder, role: oneOf(['trial', 'answer', 'dropped']), ...sampling, ...plan, ...point }),
    ),
    closed: v.boolean(),
  }),
]);

function parseManifest(content: unknown): Manifest {
  const stored = parseValue(manifestSchema, content, 'its content');
  const parsed = <Point extends { model: Record<string, unknown> }>(points: Point[]) =>
    points.map((own) => ({ ...own, model: parseModel(own.model) }));
  if (stored.kind === 'scan') return { ...stored, points: parsed(stored.points) };
  if (stored.kind === 'estimate')
    return { ...stored, models: stored.models.map(parseModel), attempts: parsed(stored.attempts) };
  const own = ['beta', 'chains', 'ramp', 'warmupBeta'] as const;
  return {
    ...stored,
    parameters: { ...parseModel(omit(stored.parameters, own)), ...pick(stored.parameters, own) },
  };
}

export function readManifest(dir: string): Manifest {
  const path = manifestPathIn(dir);
  if (!path) {
    const cause = existsSync(dir) ? 'holds no run.json or scan.json, and no estimate.json' : 'does not exist';
    throw new InputError(`${dir} is not the folder of a run or scan: it ${cause}`);
  }
  const unlessDamaged = <T>(read: () => T): T => {
    try {
      return read();
    } catch (error) {
      throw new InputError(`${path} is damaged: ${messageOf(error)}`);
    }
  };
  const content = unlessDamaged(() => JSON.parse(readFileSync(path, 'utf8')) as { format?: unknown } | null);
  MANIFEST_FORMAT.check(content?.format, path);
  return unlessDamaged(() => parseManifest(MANIFEST_FORMAT.upgrade(content, path)));
}
