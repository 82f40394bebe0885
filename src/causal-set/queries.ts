// The costly questions about a set's order, which core/measures/ answers. A set remembers its answers.
import { resolveKernel } from '../native/addon.js';
import { causalSets, type MeasureName } from '../native/causal-sets.js';
import { runJob } from '../native/job.js';
import type { WorkOptions } from '../native/work.js';
import { internalsOf, type CausalSet } from './causal-set.js';

export interface Query<Answer = unknown> {
  name: MeasureName;
  given?: ArrayLike<number>;
  /** Roughly, against one pass over the matrix. It weighs the progress. */
  cost: number;
  read(numbers: Float64Array): Answer;
}

/** A count for each element. */
export type BothWays = Record<'past' | 'future', Float64Array>;

const bothWays = (numbers: Float64Array): BothWays => ({
  past: numbers.subarray(0, numbers.length / 2),
  future: numbers.subarray(numbers.length / 2),
});
const asList = (numbers: Float64Array): Float64Array => numbers;

/** With so many, no count overflows in a set whose matrix fits in memory. */
export const LONGEST_COUNTED_CHAIN = 64;
/** The plain count of this many elements takes a few hundredths of a second. */
const LARGEST_CORE = 3000;

export interface LargestInterval {
  /** The elements strictly inside, and the greatest min(past, future) that one of them has there. */
  size: number;
  half: number;
  /** The interval itself, or if it is large, a part of it that is an interval too. */
  core: { n: number; abundances: Float64Array };
}

/** The links in a longest chain that ends on each element. */
export const RANKS: Query<Float64Array> = { name: 'ranks', cost: 3, read: asList };
export const RELATIVES: Query<BothWays> = { name: 'relatives', cost: 1, read: bothWays };
export const LINKS: Query<BothWays> = { name: 'links', cost: 100, read: bothWays };
export const WIDTH: Query<number> = { name: 'width', cost: 20, read: ([width]) => width };
export const COMPONENTS: Query<number> = { name: 'components', cost: 1, read: ([count]) => count };
export const CHAINS: Query<Float64Array> = {
  name: 'chains',
  given: [LONGEST_COUNTED_CHAIN],
  cost: 100,
  read: asList,
};
export const LARGEST_INTERVAL: Query<LargestInterval> = {
  name: 'largestInterval',
  given: [LARGEST_CORE],
  cost: 5,
  read: (numbers) => ({
    size: numbers[0],
    half: numbers[1],
    core: { n: numbers[2], abundances: numbers.subarray(3) },
  }),
};
/** Entry k is the ordering fraction inside a sample of the intervals of 2^(k+1) to 2^(k+2) − 1 elements. */
export const INTERVAL_FRACTIONS: Query<Float64Array> = { name: 'sampledIntervals', cost: 30, read: asList };

/** As `RANKS`, among the elements whose mark is not 0. The others get −1. */
export const ranksAmong = (marks: Float64Array): Query<Float64Array> => ({ ...RANKS, given: marks });

export const PAST_SUMS_COST = 500;

/** For each x, Σ weights[m] field[y] over its past, where m elements lie between y and x. */
export function pastSums(field: Float64Array, weights: Float64Array): Query<Float64Array> {
  const given = new Float64Array(field.length + weights.length);
  given.set(field);
  given.set(weights, field.length);
  return { name: 'pastSums', given, cost: PAST_SUMS_COST, read: asList };
}

const answers = new WeakMap<CausalSet, Map<Query, unknown>>();

function answersOf(set: CausalSet): Map<Query, unknown> {
  if (!answers.has(set)) answers.set(set, new Map());
  return answers.get(set)!;
}

function argumentsOf(set: CausalSet, { name, given = [] }: Query) {
  const { matrix, elements } = internalsOf(set);
  return [...matrix, elements, name, Float64Array.from(given)] as const;
}

/** On the calling thread, unless the set knows the answer. The answer is shared, and must not be changed. */
export function ask<Answer>(set: CausalSet, query: Query<Answer>): Answer {
  const known = answersOf(set);
  if (!known.has(query))
    known.set(query, query.read(causalSets().measureOrder(...argumentsOf(set, query), resolveKernel())));
  return known.get(query) as Answer;
}

/** The same in the background, with threads, progress and a signal. */
export async function askAsJob<Answer>(
  set: CausalSet,
  query: Query<Answer>,
  work: WorkOptions,
): Promise<Answer> {
  const known = answersOf(set);
  if (!known.has(query)) {
    const input = argumentsOf(set, query);
    known.set(query, query.read(await runJob((...job) => causalSets().startMeasure(...input, ...job), work)));
  }
  return known.get(query) as Answer;
}
