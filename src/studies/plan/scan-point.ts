// Plans one system of a scan: its β, if the user gives none, and its groups of chains.
import { ENSEMBLES } from '../../mcmc/ensemble-list.js';
import { METHODS, SCOUT_METHOD, type MethodName } from '../../mcmc/method-list.js';
import { movesOf, type Model } from '../../mcmc/model.js';
import { parameterStem } from '../../mcmc/parameters.js';
import { refuseRounding } from '../../mcmc/rounding.js';
import type { UserCode } from '../../mcmc/user-code.js';
import type { ScanPoint } from '../../storage/manifest.js';
import { evenlySpaced } from '../../support/lists.js';
import type { Controls } from '../workers/controls.js';
import { rehearsalOf } from './rehearsal.js';

export const BETA_COUNT = 11;
export const betasAcross = (range: readonly number[]): number[] => evenlySpaced(range, BETA_COUNT, 4);

export interface PointRequest {
  model: Model;
  method: MethodName;
  /** The method's own options. */
  own: Record<string, unknown>;
  betas?: number[];
  /** How many points of this system the scan has already. */
  earlier?: number;
}

export async function planPoint(
  { model, method, own, betas: given, earlier = 0 }: PointRequest,
  code: UserCode,
  controls: Controls,
): Promise<ScanPoint> {
  const definition = METHODS[method];
  const rehearsal = rehearsalOf(model, method, code, controls);
  const scouting = () =>
    method === SCOUT_METHOD
      ? rehearsal
      : rehearsalOf(
          { ...model, ...ENSEMBLES[model.ensemble].crossingMoves?.(model.n) },
          SCOUT_METHOD,
          code,
          controls,
        );
  const betas = given ?? betasAcross(await METHODS[SCOUT_METHOD].scout!(scouting(), 1));
  refuseRounding(model, betas);
  const groups: ScanPoint['groups'] = [];
  for (const group of definition.plan(betas)) {
    const name = `n${model.n}-${parameterStem(model)}${group.suffix}${earlier > 0 ? `-round${earlier + 1}` : ''}`;
    const tuning = await definition.tuning?.(rehearsal, group.betas, own);
    // Every seeded scan changes with the stream's name. The folder's is free.
    groups.push({ folder: name, stream: `${method}/${name}`, betas: group.betas, tuning });
  }
  return { model, betas, moves: movesOf(model), groups };
}
