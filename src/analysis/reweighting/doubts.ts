// Why the rows at a sampled β may not be those of equilibrium. That spoils their averages, and what rests on them.
import { minBy } from 'es-toolkit/array';
import { METHODS } from '../../mcmc/method-list.js';
import { isEntry } from '../../observables/entries.js';
import { formatNumber } from '../../support/text-table.js';
import type { Averages } from '../chains/averages.js';
import type { LadderTrips } from '../chains/round-trips.js';
import { differ } from '../chains/start-check.js';
import type { Survey } from '../chains/survey.js';
import { MIN_EFFECTIVE_SAMPLES, PATCHY } from '../statistics/jackknife.js';
import type { Reweighted } from './reweighted.js';
import { partAt } from './trust.js';

/** In standard errors. */
const MAX_DISCORD = 4;
const SELDOM_VISITED = `fewer than ${MIN_EFFECTIVE_SAMPLES} replicas came to this rung from the hot end; run longer, or narrow the range`;

/** Either side may be the wrong one: these rows may have missed a rare phase, or their neighbours may be stuck. */
function whyDiscordant({ beta, rows }: Averages, parts: readonly Reweighted[]): string | undefined {
  const part = partAt({ parts }, beta);
  const pooled = part.sources.length > 1 ? part.at(beta) : undefined;
  const row = rows.find((row) => {
    const other = pooled?.get(row.observable);
    // The pooled value holds these rows, so it adds no error of its own unless that is the larger.
    return (
      other &&
      !isEntry(row.observable) &&
      row.warning === null &&
      row.error !== null &&
      differ(row, { ...other, error: other.error! > row.error ? other.error : 0 }, MAX_DISCORD)
    );
  });
  return (
    row &&
    `${row.observable} contradicts the rows at other beta, so some chains are out of equilibrium; run longer`
  );
}

/** Exchanges only pass states around. New ones come from the rung nearest to β = 0, so all rungs share its doubt. */
function unmixedLadders(points: readonly Averages[], ladders: readonly Survey[]): Map<number, string> {
  return new Map(
    ladders.flatMap(({ rungs }) => {
      const { beta } = minBy(rungs, (rung) => Math.abs(rung.beta))!;
      if (!points.find((point) => point.beta === beta)?.doubt) return [];
      const advice = beta === 0 ? 'run longer' : 'extend its range towards 0, or run longer';
      return rungs.map(
        (rung) =>
          [rung.beta, `the ladder does not mix even at beta = ${formatNumber(beta)}; ${advice}`] as const,
      );
    }),
  );
}

export function doubtsAbout(
  points: readonly Averages[],
  parts: readonly Reweighted[],
  ladders: ReadonlyMap<Survey, LadderTrips>,
): Map<number, string> {
  const visits = new Map<number, number>();
  for (const [{ rungs }, ladder] of ladders)
    rungs.forEach(({ beta }, rung) => visits.set(beta, (visits.get(beta) ?? 0) + ladder.visits[rung]));
  const doubts = new Map<number, string>();
  const ofLadders = unmixedLadders(points, [...ladders.keys()]);
  for (const point of points) {
    const action = point.rows.find((row) => row.observable === 'action')!;
    const seldom = (visits.get(point.beta) ?? Infinity) < MIN_EFFECTIVE_SAMPLES ? SELDOM_VISITED : undefined;
    // A rung may well be frozen, as its replicas move elsewhere. And what is rare here, other β may have sampled well.
    const ofAction = METHODS[action.method].crosses || action.warning === PATCHY ? undefined : action.warning;
    const doubt =
      point.doubt ?? ofLadders.get(point.beta) ?? ofAction ?? seldom ?? whyDiscordant(point, parts);
    if (doubt) doubts.set(point.beta, doubt);
  }
  return doubts;
}
