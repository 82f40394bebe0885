// What fixes every row of a chain. It is plain data, so that it can go to a thread or into a file.
import type { Column } from '../observables/observable.js';
import { InputError } from '../support/errors.js';
import { columnsOf, unknownColumns } from './columns.js';
import { driveOf, type Drive } from './drive.js';
import type { Moves } from './ensembles/ensemble.js';
import { METHODS, PLAIN_METHOD, type MethodName } from './method-list.js';
import type { Tuning } from './methods/method.js';
import { movesOf, type Model } from './model.js';
import { refuseRounding } from './rounding.js';

export interface ChainSpec {
  model: Model;
  method: MethodName;
  betas: number[];
  columns: Column[];
  moves: Moves;
  tuning?: Tuning;
  /** With the seed and the index, names the random streams. */
  stream: string;
  index: number;
}

/** Shared by `run` and `MarkovChain`, so that chain k of a run can be made again in memory. */
export const RUN_STREAM = 'run';

/** A new chain at one β, or one that `driving` takes from there. */
export function plainChain(
  model: Model,
  beta: number,
  stream: string,
  index = 0,
  driving: Drive = {},
): ChainSpec {
  refuseRounding(model, [beta, driving.warmupBeta ?? 0, ...(driving.ramp ?? [])]);
  const tuning = driveOf(driving, model);
  const method = PLAIN_METHOD;
  return {
    model,
    method,
    betas: [beta],
    columns: columnsOf(model, method),
    moves: movesOf(model),
    ...(tuning && { tuning }),
    stream,
    index,
  };
}

export const walkersOf = ({ method, betas }: Pick<ChainSpec, 'method' | 'betas'>): number =>
  METHODS[method].walkers(betas);

export const driveIn = ({ method, tuning }: Pick<ChainSpec, 'method' | 'tuning'>): Drive | undefined =>
  METHODS[method].drive?.(tuning);

/** Refuses a stored chain that a later release began with columns or moves of its own. */
export function checkRunnable({ model, method, columns, moves }: ChainSpec): void {
  const [column] = unknownColumns(columns, model, method);
  const move = Object.keys(moves).find((name) => !(name in movesOf(model)));
  const unknown = column === undefined ? move && `move "${move}"` : `column "${column}"`;
  if (unknown)
    throw new InputError(`this study has the ${unknown}, which this release lacks: update causet-mcmc`);
}
