// Turns the options of a scan into its points, with their lengths, β values and chains.
import { range, sumBy } from 'es-toolkit/math';
import { omit, pickBy } from 'es-toolkit/object';
import { columnsOf } from '../../mcmc/columns.js';
import { METHODS, SCAN_METHOD } from '../../mcmc/method-list.js';
import {
  START_NAMES,
  ensembleIn,
  modelOf,
  modelOptions,
  movesOf,
  sizeSchema,
  sweepsSchema,
  warmupSchema,
  type Model,
} from '../../mcmc/model.js';
import { refuseRounding } from '../../mcmc/rounding.js';
import type { UserCode } from '../../mcmc/user-code.js';
import type { Column } from '../../observables/observable.js';
import { MAX_BETAS, chainsSchema, type ScanManifest, type ScanPoint } from '../../storage/manifest.js';
import { InputError } from '../../support/errors.js';
import { ascendingSet } from '../../support/lists.js';
import { option, splitOptions, type Given } from '../../support/options.js';
import { drawSeed } from '../../support/random-stream.js';
import { epsilonSchema, finiteNumber, listOf, nameIn } from '../../support/validation.js';
import type { Controls } from '../workers/controls.js';
import { BETA_COUNT, chooseBetas } from './beta-range.js';
import { studyModelOptions, withFilesRead } from './model-files.js';
import { takeStartList, type WithStartList } from './start-list.js';

const MAX_SCAN_CHAINS = 100_000;
const WARMUP_PART = 1 / 4;
const ROWS_PER_CHAIN = 100_000;

const most = { most: MAX_BETAS };
const defaultSweeps = Object.entries(METHODS).map(([name, { scan }]) => `${scan.sweeps} ${name}`);

const listOptions = {
  n: option(listOf(sizeSchema, most), 'sizes, such as 30,50', modelOptions.n.default),
  epsilon: option(listOf(epsilonSchema, most), 'smearings', modelOptions.epsilon.default),
  beta: option(listOf(finiteNumber, most), 'values, or FROM:TO:COUNT (default: around the transition)'),
  method: option(nameIn(METHODS), 'how to sample', SCAN_METHOD),
  chains: option(chainsSchema, 'walkers, ladders, or chains at each beta', 2),
  sweeps: option(sweepsSchema, `after the warm-up (default ${defaultSweeps.join(', ')})`),
};

export const planOptions = {
  ...listOptions,
  ...omit(studyModelOptions, ['n', 'epsilon', 'sweeps']),
  warmup: option(warmupSchema, 'sweeps to learn weights or the ladder (default: sweeps / 4)'),
  thin: option(sweepsSchema, `sweeps between rows (default: about ${ROWS_PER_CHAIN} rows a chain)`),
  start: option(
    modelOptions.start.wrapped,
    `${START_NAMES.join(', ')}, a list of them, or a file (default: as the method needs)`,
  ),
};

export type ScanPlanOptions = WithStartList<Given<typeof planOptions>>;

/** A scan that is checked, but whose β values may still have to be chosen. */
export interface ScanRequest {
  parameters: ScanManifest['parameters'] & { beta?: number[] };
  models: Model[];
  columns: Column[];
  starts?: string[];
}

export async function requestScan(
  options: ScanPlanOptions,
  note: (line: string) => void,
): Promise<ScanRequest> {
  const [asked, listed] = takeStartList<Given<typeof planOptions>>(options);
  const [lists, common] = splitOptions(listOptions, await withFilesRead(asked, note));
  const own = {
    ...lists,
    n: ascendingSet(lists.n),
    epsilon: ascendingSet(lists.epsilon),
    beta: lists.beta && ascendingSet(lists.beta),
  };
  const method = METHODS[own.method];
  const betas = own.beta ?? range(BETA_COUNT);
  if (betas.length < 2 && method.crosses) {
    throw new InputError(`the method ${own.method} needs at least two values of beta, such as 0.2:0.4:11`);
  }
  const groups = method.plan(betas);
  const count = own.n.length * own.epsilon.length * own.chains * groups.length;
  if (count > MAX_SCAN_CHAINS)
    throw new InputError(`this scan has ${count} chains; the limit is ${MAX_SCAN_CHAINS}`);

  const { sweeps = method.scan.sweeps } = own;
  const { minWarmup = 0, start = 'random' } = method.scan;
  const [ensemble] = ensembleIn(common);
  const given = pickBy(common, (value) => value !== undefined);
  const defaults = {
    warmup: Math.max(Math.ceil(sweeps * WARMUP_PART), minWarmup),
    thin: Math.ceil((sweeps * sumBy(groups, (group) => method.walkers(group.betas))) / ROWS_PER_CHAIN),
    start,
    seed: drawSeed(),
  };
  const shared = { ...defaults, ...given, sweeps };
  const choosesMoves = method.crosses && !ensemble.moveOptions?.some((name) => name in given);
  const models = own.n.flatMap((n) =>
    own.epsilon.map((epsilon) =>
      modelOf({ ...shared, ...(choosesMoves && ensemble.crossingMoves?.(n)), n, epsilon }),
    ),
  );
  for (const model of models) refuseRounding(model, own.beta ?? [0]);
  const [first] = models;
  if (first.warmup < minWarmup) {
    throw new InputError(
      `${own.method} weights are learned in the warm-up: give it ${minWarmup} sweeps or more`,
    );
  }
  const alternate = (common.start ?? method.scan.start) === undefined;
  const parameters = { ...first, stepsPerSweep: common.stepsPerSweep, ...own, sweeps, alternate };
  return {
    parameters,
    models,
    columns: columnsOf(first, own.method),
    starts: alternate ? ['random', 'layers'] : listed,
  };
}

export async function planScan(
  { models, ...request }: ScanRequest,
  code: UserCode,
  controls: Controls,
): Promise<ScanManifest> {
  const { method, beta } = request.parameters;
  const points: ScanPoint[] = [];
  for (const model of models) {
    const betas = beta ?? (await chooseBetas(model, code, controls));
    refuseRounding(model, betas);
    const groups = METHODS[method].plan(betas).map(({ suffix, betas }) => ({
      folder: `n${model.n}-eps${model.epsilon}${suffix}`,
      // Every seeded scan changes with this name. The folder's is free.
      stream: `${method}/n${model.n}-eps${model.epsilon}${suffix}`,
      betas,
    }));
    points.push({ model, betas, moves: movesOf(model), tuning: METHODS[method].tuning?.(model), groups });
  }
  return { kind: 'scan', ...request, points };
}
