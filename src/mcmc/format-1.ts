// What the release of format 1 did without storing it. These lists are frozen, and never follow the definitions.
import type { Column } from '../observables/observable.js';
import { twoMoves, type Moves } from './ensembles/ensemble.js';

const ofType = (type: Column['type'], ...names: string[]) => names.map((name) => ({ name, type }));

export function format1Columns(method: string, observables: string[], record: string[]): Column[] {
  return [
    ...[
      ...ofType('int64', 'sweep'),
      ...ofType('bool', 'warmup'),
      ...ofType('float64', 'beta', 'action', 'acceptance'),
    ],
    ...[
      ...ofType('int32', 'relations'),
      ...ofType('float64', 'ordering_fraction'),
      ...ofType('int32', 'links', 'height'),
    ],
    ...ofType('float64', 'dimension', ...observables),
    ...(method === 'tempering'
      ? [...ofType('int32', 'rung', 'replica'), ...ofType('float64', 'exchange_acceptance')]
      : []),
    ...(method === 'multicanonical' ? ofType('float64', 'log_weight') : []),
    ...[...ofType('int32[]', 'abundances'), ...ofType('float64[]', 'state')].filter(({ name }) =>
      record.includes(name),
    ),
  ];
}

export function format1Moves(ensemble: string, localFraction: number): Moves {
  if (ensemble === 'poset') return twoMoves('relation', 'link', 1 / 2);
  return ensemble === 'sprinkled'
    ? twoMoves('redraw', 'local-step', localFraction)
    : twoMoves('swap', 'neighbour-swap', localFraction);
}

/** Its random streams were named after its folders. */
export function format1Groups(method: string, n: number, epsilon: number, all: number[]): object[] {
  const group = (folder: string, betas: number[]) => ({ folder, stream: `${method}/${folder}`, betas });
  if (method === 'independent') return all.map((beta) => group(`n${n}-eps${epsilon}-beta${beta}`, [beta]));
  return [group(`n${n}-eps${epsilon}`, method === 'tempering' ? all : [all[0], all[all.length - 1]])];
}
