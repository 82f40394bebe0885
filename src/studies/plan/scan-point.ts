// Plans one system of a scan: its β, if the user gives none, and its groups of chains.
import { ENSEMBLES } from '../../mcmc/ensemble-list.js';
import { METHODS, SCOUT_METHOD, type MethodName } from '../../mcmc/method-list.js';
import type { Rehearsal } from '../../mcmc/methods/method.js';
import { movesOf, type Model } from '../../mcmc/model.js';
import { parameterStem } from '../../mcmc/parameters.js';
import { refuseRounding } from '../../mcmc/rounding.js';
import type { UserCode } from '../../mcmc/user-code.js';
import type { ScanPoint } from '../../storage/manifest.js';
import { endsOf, evenlySpaced } from '../../support/lists.js';
import type { Controls } from '../workers/controls.js';
import { rehearsalOf } from './rehearsal.js';

export const BETA_COUNT = 11;
export const betasAcross = (range: readonly number[]): number[] => evenlySpaced(range, BETA_COUNT, 4);

export interface PointRequest {
  model: Model;
  method: MethodName;
  /** The method's own options. */
  own: Record<string, unknown>;
  /** Without them, a pilot finds those around the transition, on the side of `sign`. */
  betas?: number[];
  sign?: number;
  /** Tells its folders and its random streams from those of the system's other points. */
  label?: string;
}

export const nameOf = (model: Model, label = ''): string => `n${model.n}-${parameterStem(model)}${label}`;

/** The β around the transition, on the side of this sign. `rehearsal` may have made the pilots already. */
async function scoutBetas(
  model: Model,
  sign: number,
  code: UserCode,
  controls: Controls,
  rehearsal?: Rehearsal,
): Promise<number[]> {
  const crossing = { ...model, ...ENSEMBLES[model.ensemble].crossingMoves?.(model.n) };
  const feet = await METHODS[SCOUT_METHOD].scout!(
    rehearsal ?? rehearsalOf(crossing, SCOUT_METHOD, code, controls),
    sign,
  );
  return betasAcross(endsOf(feet));
}

export async function planPoint(
  { model, method, own, betas: given, sign = 1, label = '' }: PointRequest,
  code: UserCode,
  controls: Controls,
): Promise<ScanPoint> {
  const definition = METHODS[method];
  const rehearsal = rehearsalOf(model, method, code, controls);
  const betas =
    given ?? (await scoutBetas(model, sign, code, controls, method === SCOUT_METHOD ? rehearsal : undefined));
  refuseRounding(model, betas);
  const groups: ScanPoint['groups'] = [];
  for (const group of definition.plan(betas)) {
    const name = nameOf(model, group.suffix + label);
    const tuning = await definition.tuning?.(rehearsal, group.betas, own);
    // Every seeded scan changes with the stream's name. The folder's is free.
    groups.push({ folder: name, stream: `${method}/${name}`, betas: group.betas, tuning });
  }
  return { model, betas, moves: movesOf(model), groups };
}
