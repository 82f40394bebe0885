// What a ramp shows: the β at which its chains freeze and melt, and the area of the loop.
import { bisectRight } from 'd3-array';
import { maxBy, minBy } from 'es-toolkit/array';
import { range } from 'es-toolkit/math';
import { finiteOrNull, meanOf, varianceOf } from '../../support/lists.js';
import { favouredAt, type Known } from '../chains/known.js';
import type { Estimate } from '../statistics/jackknife.js';
import type { Loop } from '../tables/results.js';
import type { Course } from './course.js';
import { areaUnder } from './relaxation-time.js';

/** Chains count as frozen once their action has gone this part of the way to the ordered start's. */
const FROZEN_PART = 1 / 3;
/** Of the chains: those that must end a leg in the other phase, as the others put off its mean. */
const LEAST_SHARE = 0.95;

const estimateOf = (values: number[]): Estimate => ({
  mean: finiteOrNull(meanOf(values)),
  error: finiteOrNull(Math.sqrt(varianceOf(values) / values.length)),
});

/** Undefined until every chain has reached the end of the ramp. */
export function loopOf(course: Course, known: Known): Loop | undefined {
  const { sweeps, first, actions, cohort, common } = course;
  if (common < sweeps.length || cohort.chains.some(({ complete }) => !complete)) return undefined;
  const { ramp, rampSweeps } = cohort.chains[0].drive as { ramp: number[]; rampSweeps: number };
  const from = Number.isNaN(actions[0][first]) ? first + 1 : first;
  const betas = course.betas.with(first, ramp[0]);
  const corners = ramp.map((_, k) =>
    Math.max(bisectRight(sweeps, cohort.origin + (k * rampSweeps) / (ramp.length - 1)) - 1, from),
  );
  const [means] = course.curves('action');
  const [hot, cold] = [minBy, maxBy].map((pick) => pick(corners, (at) => Math.abs(betas[at]))!);
  // A ramp may come to the same β in both phases, so the ends are those at which the means lie furthest apart.
  const side = Math.sign(betas[cold]);
  const [hottest, coldest] = [maxBy, minBy].map((pick) =>
    pick(
      corners.map((at) => means[at]),
      (mean) => side * mean,
    )!,
  );
  const level = (hottest + coldest) / 2;
  const ordered = favouredAt(known, side)?.action ?? coldest;
  const hasPhases = hot !== cold && (coldest - hottest) / (ordered - hottest) > FROZEN_PART;
  const isCold = (action: number) => side * (action - level) < 0;

  // A leg is a stretch over which |β| only rises or only falls.
  const riseBefore = (k: number) => Math.sign(side * (ramp[k] - ramp[k - 1]));
  const turns = range(ramp.length).filter((k) => riseBefore(k) !== riseBefore(k + 1));
  const legs = turns
    .slice(1)
    .map((k, leg) => ({ from: corners[turns[leg]], to: corners[k], rise: riseBefore(k) }));

  /** A chain that changed phase once at this β would have spent as much of the leg in its first phase. */
  const changeIn = (rise: number): Estimate & { share: number | null } => {
    const own = legs.filter(
      (leg) => leg.rise === rise && leg.to > leg.from && isCold(means[leg.from]) === rise < 0,
    );
    const ends = actions.flatMap((chain) => own.map(({ to }) => Number(isCold(chain[to]) === rise > 0)));
    const places = actions.map((chain) => {
      const unchanged = chain.map((action) => Number(isCold(action) === rise < 0));
      return meanOf(own.map((leg) => betas[leg.from] + areaUnder(betas, unchanged, leg.from, leg.to)));
    });
    const share = hasPhases ? finiteOrNull(meanOf(ends)) : null;
    return { ...((share ?? 0) > 1 / 2 ? estimateOf(places) : { mean: null, error: null }), share };
  };
  const [freezing, melting] = [changeIn(1), changeIn(-1)];
  const area =
    ramp[0] === ramp.at(-1)
      ? estimateOf(actions.map((chain) => areaUnder(betas, chain, from, sweeps.length - 1)))
      : undefined;
  const late = [freezing, melting].find(({ share }) => share !== null && share < LEAST_SHARE);
  const lateNote =
    late &&
    `only ${Math.round(100 * late.share!)}% of the chains had ${late === freezing ? 'frozen' : 'melted'} by the end of that leg, so its beta is a bound; widen the ramp`;
  return {
    ...{ ...cohort.key, chains: actions.length, sweeps: rampSweeps, level: hasPhases ? level : null },
    ...{ beta_freezing: freezing.mean, beta_freezing_error: freezing.error },
    ...{ beta_melting: melting.mean, beta_melting_error: melting.error },
    ...{ area: area?.mean ?? null, area_error: area?.error ?? null },
    note: hasPhases ? (lateNote ?? null) : 'the chains did not change phase; widen the ramp, or slow it',
  };
}
