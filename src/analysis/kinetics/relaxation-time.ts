// The integrated relaxation time of a mean curve: the area under (mean − final) / (initial − final).
import { range } from 'es-toolkit/math';
import { sumOf } from '../../support/lists.js';
import { jackknife } from '../statistics/jackknife.js';
import type { RelaxationTime } from '../tables/results.js';
import type { Course } from './course.js';

/** In errors. A smaller change is no relaxation. */
const MIN_CHANGE = 5;
/** The area is taken over at least this many times the 1/e time. */
const LEAST_WINDOW = 5;

/** By trapezoids. */
export const areaUnder = (xs: ArrayLike<number>, ys: ArrayLike<number>, from: number, to: number): number =>
  sumOf(range(from, to).map((at) => ((xs[at + 1] - xs[at]) * (ys[at] + ys[at + 1])) / 2));

/** Undefined if the observable does not change, or has no errors. */
export function relaxationTimeOf(course: Course, observable: string): RelaxationTime | undefined {
  const { sweeps, first, common, cohort } = course;
  const [whole, ...others] = course.curves(observable);
  const last = common - 1;
  const half = sweeps.findIndex((sweep) => 2 * sweep >= sweeps[first] + sweeps[last]);
  if (others.length < 2 || !(half > first && half < last)) return undefined;
  const estimate = (of: (curve: number[]) => number) => jackknife(of(whole), others.map(of), false);
  const finalOf = (curve: number[]) => areaUnder(sweeps, curve, half, last) / (sweeps[last] - sweeps[half]);
  const change = estimate((curve) => curve[first] - finalOf(curve));
  if (!(Math.abs(change.mean ?? 0) > MIN_CHANGE * (change.error ?? Infinity))) return undefined;

  const leftOf = (curve: number[], final = finalOf(curve)) =>
    curve.map((mean) => (mean - final) / (curve[first] - final));
  const timeBelow = (part: number) =>
    sweeps[leftOf(whole).findIndex((left, at) => at > first && left <= part)] - sweeps[first];
  // Once the curve has met its final value, the rest of the area is noise. If that is late, the value is not final.
  const window = Math.max(LEAST_WINDOW * timeBelow(1 / Math.E), timeBelow(0));
  const end = sweeps.findIndex((sweep) => sweep - sweeps[first] >= window);
  const time =
    end > 0 && end <= half ? estimate((curve) => areaUnder(sweeps, leftOf(curve), first, end)) : undefined;
  const final = estimate(finalOf);
  return {
    ...{
      ...cohort.key,
      beta: course.betas[last],
      observable,
      chains: cohort.chains.length,
      initial: whole[first],
    },
    ...{
      final: final.mean,
      final_error: final.error,
      time: time?.mean ?? null,
      time_error: time?.error ?? null,
    },
    note: time ? null : 'it has not settled by half of the run; more sweeps would give its time',
  };
}
