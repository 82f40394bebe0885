// Turns the options of a scan into its points, with their lengths, β values and chains.
import { range, sumBy } from 'es-toolkit/math';
import { mapValues, omit, pick, pickBy } from 'es-toolkit/object';
import { columnsOf } from '../../mcmc/columns.js';
import { ENSEMBLES } from '../../mcmc/ensemble-list.js';
import { METHODS, METHODS_WITH_OPTIONS, SCAN_METHOD, SCOUT_METHOD } from '../../mcmc/method-list.js';
import type { Lengths, MethodDefinition } from '../../mcmc/methods/method.js';
import {
  START_NAMES,
  ensembleIn,
  modelOf,
  modelOptions,
  sweepsSchema,
  warmupSchema,
  type Model,
} from '../../mcmc/model.js';
import { refuseRounding } from '../../mcmc/rounding.js';
import type { UserCode } from '../../mcmc/user-code.js';
import type { Column } from '../../observables/observable.js';
import { chainsSchema, precisionSchema, type ScanManifest, type ScanPoint } from '../../storage/manifest.js';
import { InputError } from '../../support/errors.js';
import { ascendingSet } from '../../support/lists.js';
import { requireMemory } from '../../support/memory.js';
import { option, optionsOfAny, ownOptions, splitOptions, type Given } from '../../support/options.js';
import { drawSeed } from '../../support/random-stream.js';
import { nameIn } from '../../support/validation.js';
import type { Controls } from '../workers/controls.js';
import { noteForecast } from './forecast.js';
import { studyModelOptions } from './model-files.js';
import { BETA_COUNT, planPoint } from './scan-point.js';
import { withStartsRead, type WithStartList } from './start-list.js';
import { numberList, systemLists, takeSystemLists } from './system-lists.js';

const MAX_SCAN_CHAINS = 100_000;
const WARMUP_PART = 1 / 4;
const ROWS_PER_CHAIN = 100_000;
const CHAINS = 2;
/** With `precision`, the first round has this part of the default sweeps. */
const FIRST_ROUND = 1 / 4;

const defaultSweeps = Object.entries(METHODS).map(([name, { scan }]) => `${scan.sweeps} ${name}`);
const defaultChains = Object.entries(METHODS).flatMap(([name, { scan }]) =>
  scan.chains ? `${scan.chains} ${name}` : [],
);
const methodOptions = optionsOfAny(METHODS_WITH_OPTIONS);

const listOptions = {
  beta: option(numberList, 'values, or FROM:TO:COUNT (default: around the transition)'),
  method: option(nameIn(METHODS), 'how to sample', SCAN_METHOD),
  chains: option(
    chainsSchema,
    `walkers, ladders, or chains at each beta (default ${CHAINS}; ${defaultChains.join(', ')})`,
  ),
  sweeps: option(sweepsSchema, `after the warm-up (default ${defaultSweeps.join(', ')})`),
  precision: option(precisionSchema, 'go on until beta_c has this relative error, such as 0.001'),
};

export const planOptions = {
  ...pick(systemLists, ['n', 'epsilon']),
  ...listOptions,
  ...methodOptions,
  ...omit(studyModelOptions, ['sweeps']),
  ...systemLists,
  warmup: option(warmupSchema, 'sweeps to learn weights or the ladder (default: sweeps / 4)'),
  thin: option(sweepsSchema, `sweeps between rows (default: about ${ROWS_PER_CHAIN} rows a chain)`),
  start: option(
    modelOptions.start.wrapped,
    `${START_NAMES.join(', ')}, a file, or a list of them (default: as the method needs)`,
  ),
};

export type ScanPlanOptions = WithStartList<Given<typeof planOptions>>;

/** A scan that is checked, but whose β values may still have to be chosen. */
export interface ScanRequest {
  parameters: ScanManifest['parameters'] & { beta?: number[] };
  models: Model[];
  columns: Column[];
  starts?: ScanManifest['starts'];
  /** The method's own options. */
  own: Record<string, unknown>;
}

type GivenLengths = Partial<Lengths> & Record<string, unknown>;

/** `walkers` is the number of rows that one sweep of all its groups gives. */
export function lengthsFor(
  method: MethodDefinition,
  given: GivenLengths,
  walkers: number,
): Lengths & GivenLengths {
  if (method.lengths) return method.lengths(given);
  const { sweeps = method.scan.sweeps } = given;
  const {
    warmup = Math.max(Math.ceil(sweeps * WARMUP_PART), method.scan.minWarmup ?? 0),
    thin = Math.ceil((sweeps * walkers) / ROWS_PER_CHAIN),
  } = given;
  return { ...given, warmup, sweeps, thin };
}

export function refuseOneBeta(betas: readonly number[]): void {
  if (betas.length < 2)
    throw new InputError('precision is that of beta_c, which needs at least two values of beta');
}

export async function requestScan(
  options: ScanPlanOptions,
  note: (line: string) => void,
): Promise<ScanRequest> {
  let listed: ScanRequest['starts'];
  const [systems, single] = await takeSystemLists(options as Given<typeof planOptions>, async (given) => {
    const [read, starts] = await withStartsRead<typeof given>(given, note);
    listed = starts;
    return read;
  });
  const [lists, others] = splitOptions(listOptions, single);
  const [, common] = splitOptions(methodOptions, others);
  const method = METHODS[lists.method];
  const own = {
    ...lists,
    ...systems.lists,
    beta: lists.beta && ascendingSet(lists.beta),
    chains: lists.chains ?? method.scan.chains ?? CHAINS,
  };
  const betas = own.beta ?? range(BETA_COUNT);
  if (betas.length < 2 && method.crosses) {
    throw new InputError(`the method ${own.method} needs at least two values of beta, such as 0.2:0.4:11`);
  }
  if (own.precision !== undefined) refuseOneBeta(betas);
  const groups = method.plan(betas);
  const count = systems.count * own.chains * groups.length;
  if (count > MAX_SCAN_CHAINS)
    throw new InputError(`this scan has ${count} chains; the limit is ${MAX_SCAN_CHAINS}`);

  const owners = mapValues(METHODS, ({ options = {} }) => ({ options }));
  const ofMethod = pickBy(ownOptions('method', owners, own.method, others), (value) => value !== undefined);
  const mayShorten = own.precision !== undefined && Object.keys(ofMethod).length === 0;
  const [givenLengths] = splitOptions(pick(planOptions, ['warmup', 'thin']), common);
  const { warmup, sweeps, thin, ...settled } = lengthsFor(
    method,
    {
      ...givenLengths,
      ...ofMethod,
      sweeps: own.sweeps ?? (mayShorten ? FIRST_ROUND * method.scan.sweeps : undefined),
    },
    sumBy(groups, (group) => method.walkers(group.betas)),
  );
  const { minWarmup = 0, start = 'random' } = method.scan;
  const [ensemble] = ensembleIn(common);
  const given = pickBy(common, (value) => value !== undefined);
  const shared = { start, seed: drawSeed(), ...given, warmup, sweeps, thin };
  const choosesMoves =
    method.crosses &&
    !ensemble.moveOptions?.some((name) => options[name as keyof typeof options] !== undefined);
  const models = systems
    .all()
    .map((system) =>
      modelOf({ ...shared, ...(choosesMoves && ensemble.crossingMoves?.(system.n)), ...system }),
    );
  for (const model of models) refuseRounding(model, own.beta ?? [0]);
  const [first] = models;
  if (first.warmup < minWarmup) {
    throw new InputError(
      `${own.method} weights are learned in the warm-up: give it ${minWarmup} sweeps or more`,
    );
  }
  const alternate = (common.start ?? method.scan.start) === undefined;
  const parameters = { ...first, stepsPerSweep: common.stepsPerSweep, ...own, ...settled, sweeps, alternate };
  return {
    parameters,
    models,
    own: settled,
    columns: columnsOf(first, own.method),
    starts: alternate ? ['random', 'layers'] : listed,
  };
}

export async function planScan(
  { models, own, ...request }: ScanRequest,
  code: UserCode,
  controls: Controls,
): Promise<ScanManifest> {
  const { method, beta, chains } = request.parameters;
  const groups = METHODS[method].plan(beta ?? range(BETA_COUNT));
  const load = {
    ...{ method, models, chains: chains * groups.length, walkers: METHODS[method].walkers(groups[0].betas) },
    planningSweeps:
      METHODS[method].planningSweeps?.(own) ?? (beta ? 0 : METHODS[SCOUT_METHOD].planningSweeps!()),
  };
  const largest = models.at(-1)!;
  requireMemory(load.walkers * ENSEMBLES[largest.ensemble].walkerBytes(largest.n), 'one chain or ladder');
  noteForecast(load, code, controls);
  const points: ScanPoint[] = [];
  for (const model of models)
    points.push(await planPoint({ model, method, own, betas: beta }, code, controls));
  return { kind: 'scan', ...request, ...(!beta && { widens: true }), points };
}
