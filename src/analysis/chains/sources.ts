// The distributions that a system's chains have sampled.
import { sumBy } from 'es-toolkit/math';
import { onlyBeta } from '../../storage/study.js';
import { groupBy, meanOf } from '../../support/lists.js';
import type { Survey } from './survey.js';

/** One β, or the weight of one walker, with the rungs that sampled it. */
export interface Source {
  /** NaN for a walker. */
  beta: number;
  /** The β that it stands for. */
  range: BetaRange;
  logWeight: (action: number) => number;
  meanAction: number;
  rows: number;
  members: { survey: Survey; rung: number }[];
}

export type BetaRange = readonly [from: number, to: number];

export function sourcesOf(surveys: readonly Survey[]): Source[] {
  const members = surveys.flatMap((survey) => survey.rungs.map((_, rung) => ({ survey, rung })));
  return groupBy(members, ({ survey, rung }) =>
    survey.chain.logWeight ? survey : survey.rungs[rung].beta,
  ).map((members) => {
    const [{ survey, rung }] = members;
    const { beta } = survey.rungs[rung];
    const { logWeight, betas } = survey.chain;
    return {
      beta,
      range: logWeight ? [betas[0], betas[betas.length - 1]] : [beta, beta],
      logWeight: logWeight ?? ((action) => -beta * action),
      meanAction: meanOf(members.map(({ survey, rung }) => survey.rungs[rung].actions.mean)),
      rows: sumBy(members, ({ survey }) => survey.rows),
      members,
    };
  });
}

/**
 * Chains that stand in for each other: those at one β, or all ladders, or all walkers. Their rows are laid end
 * to end and cut into blocks, so that any disagreement between them shows in the errors.
 */
export const familiesOf = (surveys: readonly Survey[]): Survey[][] =>
  groupBy(surveys, ({ chain }) => onlyBeta(chain));
