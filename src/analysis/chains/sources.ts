// The distributions that a system's chains have sampled.
import { sumBy } from 'es-toolkit/math';
import { onlyBeta } from '../../storage/study.js';
import { groupBy, meanOf } from '../../support/lists.js';
import type { Survey } from './survey.js';

export type BetaRange = readonly [from: number, to: number];

/** One β, or the weight of one walker, with the rungs that sampled it. */
export interface Source {
  /** NaN for a walker. */
  beta: number;
  /** The β that it stands for. */
  range: BetaRange;
  logWeight: (action: number) => number;
  meanAction: number;
  rows: number;
  surveys: Survey[];
  rungs: Survey['rungs'];
}

export function sourcesOf(all: readonly Survey[]): Source[] {
  const members = all.flatMap((survey) => survey.rungs.map((rung) => ({ survey, rung })));
  return groupBy(members, ({ survey, rung }) => (survey.chain.logWeight ? survey : rung.beta)).map((same) => {
    const [surveys, rungs] = [same.map(({ survey }) => survey), same.map(({ rung }) => rung)];
    const [{ beta }, { logWeight, betas }] = [rungs[0], surveys[0].chain];
    return {
      ...{ beta, surveys, rungs, rows: sumBy(surveys, ({ rows }) => rows) },
      range: logWeight ? [betas[0], betas[betas.length - 1]] : [beta, beta],
      logWeight: logWeight ?? ((action) => -beta * action),
      meanAction: meanOf(rungs.map(({ actions }) => actions.mean)),
    };
  });
}

/**
 * Chains that stand in for each other: those at one β, or all ladders, or all walkers. Their rows are laid end
 * to end and cut into blocks, so that any disagreement between them shows in the errors.
 */
export const familiesOf = (surveys: readonly Survey[]): Survey[][] =>
  groupBy(surveys, ({ chain }) => onlyBeta(chain));
