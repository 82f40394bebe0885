// How long chains stay in the phase that they began in. One that never left is censored: it lived at least so long.
import { quantile } from 'd3-array';
import { maxBy } from 'es-toolkit/array';
import { clamp, range, sumBy } from 'es-toolkit/math';
import { ascendingSet, meanOf } from '../../support/lists.js';
import { formatNumber } from '../../support/text-table.js';
import { allRows } from '../chains/rows.js';
import { jackknife } from '../statistics/jackknife.js';
import type { Lifetime, SurvivalRow } from '../tables/results.js';
import type { Course } from './course.js';

/** Of the first phase's action, from its middle to the level. */
const DEVIATIONS = { least: 2.5, wanted: 8 };
const MIN_EXITS = 12;
/** Of χ² with two degrees of freedom: three standard deviations. */
const MAX_CHI_SQUARED = 11.8;
const MAX_BLOCKS = 64;
const MAX_SURVIVAL_ROWS = 256;

interface Stay {
  time: number;
  left: boolean;
}

/** Past the fluctuations of the chains' plateau, on the way to the other phase, which is one of `phases`. Undefined without such a pair. */
export function levelFor({ actions, first, sweeps }: Course, phases: readonly number[]): number | undefined {
  const initial = meanOf(actions.map((chain) => chain[first]));
  const other = maxBy(phases, (action) => Math.abs(action - initial));
  if (other === undefined) return undefined;
  const plateau = actions.flatMap((chain) => {
    const end = chain.findIndex(
      (action, at) => at > first && !(Math.abs(action - initial) < Math.abs(action - other)),
    );
    return Array.from(chain.subarray(first + 1, end < 0 ? sweeps.length : end));
  });
  // Quantiles, as the rows on the way out belong to no plateau.
  const [low, centre, high] = [0.16, 0.5, 0.84].map((part) => quantile(plateau, part)!);
  const [deviation, way] = [
    Math.min(centre - low, high - centre) || (high - low) / 2,
    Math.abs(other - centre),
  ];
  if (!(plateau.length >= 2 * actions.length && way > 2 * DEVIATIONS.least * deviation)) return undefined;
  return centre + Math.sign(other - centre) * clamp(DEVIATIONS.wanted * deviation, way / 4, way / 2);
}

/** Of the chains that are on the near side of the level at the origin. */
async function staysOf(
  { cohort, actions, first }: Course,
  level: number,
  signal?: AbortSignal,
): Promise<Stay[]> {
  const side = Math.sign(
    level - meanOf(actions.map((chain) => chain[Number.isNaN(chain[first]) ? first + 1 : first])),
  );
  const isPast = (action: number) => side * (action - level) >= 0;
  const stays: Stay[] = [];
  for (const chain of cohort.chains.filter((_, k) => !isPast(actions[k][first]))) {
    const stay = { time: 0, left: false };
    for await (const { action, length, first: offset } of allRows(chain, signal)) {
      for (let row = 0; row < length && !stay.left; row++) {
        const time = (offset + row + 1) * chain.thin - cohort.origin;
        if (time > 0) Object.assign(stay, { time, left: isPast(action[row]) });
      }
      if (stay.left) break;
    }
    stays.push(stay);
  }
  return stays;
}

/** The exits, and the time at risk, between two times. */
const between = (stays: readonly Stay[], from: number, to = Infinity) => ({
  exits: stays.filter(({ time, left }) => left && time > from && time <= to).length,
  risk: sumBy(stays, ({ time }) => Math.max(Math.min(time, to) - from, 0)),
});

/** With exponential times, a row has the same chance to be an exit early, in the middle and late. */
function rateChanges(stays: readonly Stay[], exits: readonly number[], thin: number): boolean {
  const edges = ascendingSet([
    0,
    ...[1 / 5, 3 / 5].map((part) => exits[Math.ceil(part * exits.length) - 1]),
    Infinity,
  ]);
  const logLikelihood = ({ exits: some, risk }: ReturnType<typeof between>) => {
    const rows = Math.max(risk / thin, some);
    return sumBy([some, rows - some], (count) => count && count * Math.log(count / rows));
  };
  const apart = sumBy(edges.slice(1), (to, k) => logLikelihood(between(stays, edges[k], to)));
  return 2 * (apart - logLikelihood(between(stays, 0))) > MAX_CHI_SQUARED;
}

/** Kaplan and Meier's share of the chains that are still there, after each exit. */
function survivalOf(
  stays: readonly Stay[],
  exits: readonly number[],
): { time: number; share: number; error: number }[] {
  let [share, greenwood] = [1, 0];
  const steps = ascendingSet(exits).map((time) => {
    const [atRisk, now] = [
      stays.filter((stay) => stay.time >= time).length,
      exits.filter((exit) => exit === time).length,
    ];
    share *= 1 - now / atRisk;
    greenwood += now / atRisk / (atRisk - now);
    return { time, share, error: share && share * Math.sqrt(greenwood) };
  });
  const stride = Math.ceil(steps.length / MAX_SURVIVAL_ROWS);
  const all = [
    { time: 0, share: 1, error: 0 },
    ...steps.filter((_, k) => (steps.length - 1 - k) % stride === 0),
  ];
  const longest = Math.max(...stays.map(({ time }) => time));
  return longest > all.at(-1)!.time ? [...all, { ...all.at(-1)!, time: longest }] : all;
}

export async function lifetimeOf(
  course: Course,
  level: number,
  signal?: AbortSignal,
): Promise<{ lifetimes: Lifetime[]; survival: SurvivalRow[] }> {
  const stays = await staysOf(course, level, signal);
  if (stays.length === 0) return { lifetimes: [], survival: [] };
  const exits = stays.flatMap(({ time, left }) => (left ? time : [])).sort((a, b) => a - b);
  const censored = stays.length - exits.length;
  const exponential =
    exits.length < MIN_EXITS ? null : !rateChanges(stays, exits, course.cohort.chains[0].thin);
  // A censored chain is expected to go on at the late rate. If the rate never changes, that gives time over exits.
  const late =
    exponential === false ? Math.max(0, ...exits.filter((time) => time < exits[exits.length >> 1])) : 0;
  const lifetimeIn = (some: readonly Stay[]) => {
    const [all, tail] = [between(some, 0), between(some, late)];
    return (
      (all.risk + (some.length - all.exits && ((some.length - all.exits) * tail.risk) / tail.exits)) /
      some.length
    );
  };
  const blocks = Math.min(stays.length, MAX_BLOCKS);
  const replicates = range(blocks).map((block) => lifetimeIn(stays.filter((_, k) => k % blocks !== block)));
  const { mean, error } = jackknife(lifetimeIn(stays), replicates, false);
  const notes = [
    exits.length === 0 &&
      `no chain left, so the phase may be stable; its lifetime is over ${formatNumber(between(stays, 0).risk / 3, 2)} sweeps, at 95%`,
    exits.length > 0 &&
      exponential === null &&
      'too few chains left to test whether the times are exponential',
    exponential === false &&
      `the times are not exponential${censored > 0 ? ', so the mean depends on how the censored chains go on' : ''}`,
  ];
  const key = { ...course.cohort.key, beta: course.betas.at(-1)! };
  // With few exits, their number says more than their scatter.
  const ownError = exponential === null && mean !== null ? mean / Math.sqrt(exits.length) : error;
  const numbers = {
    level,
    chains: stays.length,
    censored,
    lifetime: mean,
    lifetime_error: ownError,
    exponential,
  };
  return {
    lifetimes: [{ ...key, ...numbers, note: notes.find((note) => note !== false) ?? null }],
    survival: survivalOf(stays, exits).map((step) => ({ ...key, ...step })),
  };
}
