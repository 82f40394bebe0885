// Turns the options of a scan into its points, with their lengths and β values.
import * as v from 'valibot';
import type { MethodName } from '../../mcmc/method-list.js';
import { MIN_MULTICANONICAL_WARMUP } from '../../mcmc/methods/multicanonical/multicanonical.js';
import type { UserCode } from '../../mcmc/options.js';
import { sizeSchema, sweepsSchema, type Model } from '../../mcmc/model.js';
import { drawSeed } from '../../support/random-stream.js';
import {
  MAX_BETAS,
  MAX_SCAN_CHAINS,
  chainsSchema,
  methodSchema,
  type ScanManifest,
} from '../../storage/manifest.js';
import { InputError } from '../../support/errors.js';
import { epsilonSchema, finiteNumber, parseOptions } from '../../support/validation.js';
import { BETA_COUNT, chooseBetas } from './beta-range.js';
import type { Controls } from '../workers/controls.js';
import { resolveModel, type StudyModelOptions } from './model-options.js';
import { withStartRead } from './start-file.js';

export interface ScanPlanOptions extends Omit<StudyModelOptions, 'n' | 'epsilon' | 'out'> {
  n?: number | readonly number[];
  epsilon?: number | readonly number[];
  /** Default: a range around the transition, from the published fit or a pilot run. */
  beta?: number | readonly number[];
  /** Default `multicanonical`. */
  method?: MethodName;
  /** Independent chains, ladders or walkers for each point. Default 2. */
  chains?: number;
}

/** Sorted, without repeats. */
const listOf = (item: v.GenericSchema<number>) =>
  v.pipe(
    v.unknown(),
    v.transform((value) => [value].flat()),
    v.array(item),
    v.nonEmpty('a list that is not empty'),
    v.maxLength(MAX_BETAS, `a list of at most ${MAX_BETAS} values`),
    v.transform((values) => [...new Set(values)].sort((a, b) => a - b)),
  );

export const scanEntries = {
  n: v.optional(listOf(sizeSchema), 50),
  epsilon: v.optional(listOf(epsilonSchema), 0.12),
  beta: v.optional(listOf(finiteNumber)),
  method: v.optional(methodSchema, 'multicanonical'),
  chains: v.optional(chainsSchema, 2),
  sweeps: v.optional(sweepsSchema),
};

/** For each chain. A ladder or an independent scan makes these sweeps at every β. */
const DEFAULT_SWEEPS = { independent: 40_000, tempering: 80_000, multicanonical: 800_000 };
const WARMUP_PART = 1 / 4;
const ROWS_PER_CHAIN = 100_000;
/** The cold phase rejects nearly all far swaps, so a method that must cross it mostly swaps neighbours. */
const CROSSING_MOVES = { localFraction: 0.9 };

/** A scan that is checked, but whose β values may still have to be chosen. */
export interface ScanRequest {
  parameters: ScanManifest['parameters'] & { beta?: number[] };
  models: Model[];
}

export async function requestScan(options: ScanPlanOptions): Promise<ScanRequest> {
  const { n, epsilon, beta, method, chains, sweeps, ...common } = await withStartRead(options);
  const own = parseOptions(scanEntries, { n, epsilon, beta, method, chains, sweeps });
  const betas = own.beta?.length ?? BETA_COUNT;
  const muca = own.method === 'multicanonical';
  if (betas < 2 && own.method !== 'independent') {
    throw new InputError(`the method ${own.method} needs at least two values of beta, such as 0.2:0.4:11`);
  }
  const count = own.n.length * own.epsilon.length * own.chains * (own.method === 'independent' ? betas : 1);
  if (count > MAX_SCAN_CHAINS)
    throw new InputError(`this scan has ${count} chains; the limit is ${MAX_SCAN_CHAINS}`);

  const length = own.sweeps ?? DEFAULT_SWEEPS[own.method];
  const crosses = own.method !== 'independent' && (common.ensemble ?? '2d-order') === '2d-order';
  const shared = {
    ...(crosses && CROSSING_MOVES),
    ...common,
    sweeps: length,
    warmup: common.warmup ?? Math.max(Math.ceil(length * WARMUP_PART), muca ? MIN_MULTICANONICAL_WARMUP : 0),
    thin: common.thin ?? Math.ceil((length * (muca ? 1 : betas)) / ROWS_PER_CHAIN),
    start: common.start ?? (muca ? 'layers' : 'random'),
    seed: common.seed ?? drawSeed(),
  };
  const models: Model[] = [];
  for (const n of own.n)
    for (const epsilon of own.epsilon) models.push(await resolveModel({ ...shared, n, epsilon }));
  const [first] = models;
  if (muca && first.warmup < MIN_MULTICANONICAL_WARMUP) {
    throw new InputError(
      `multicanonical weights are learned in the warm-up: give it ${MIN_MULTICANONICAL_WARMUP} sweeps or more`,
    );
  }
  const alternate = common.start === undefined && !muca;
  return {
    parameters: { ...first, stepsPerSweep: common.stepsPerSweep, ...own, sweeps: length, alternate },
    models,
  };
}

export async function planScan(
  { parameters, models }: ScanRequest,
  code: UserCode,
  controls: Controls,
): Promise<ScanManifest> {
  const points = [];
  for (const model of models)
    points.push({ model, betas: parameters.beta ?? (await chooseBetas(model, code, controls)) });
  return { kind: 'scan', parameters, points };
}
