// A longest chain between two elements or in the whole set, and the proper time along it.
import type { CausalSet } from '../causal-set/causal-set.js';
import { RANKS, askAsJob, ranksAmong } from '../causal-set/queries.js';
import { quote } from '../formats/reading/messages.js';
import type { WorkOptions } from '../native/work.js';
import { properTimeOfChain, properTimeOfVolume, type Scale } from '../observables/geometry/proper-time.js';
import { InputError } from '../support/errors.js';
import { elementNamed, ownLabels, type Named } from './element-names.js';
import type { LongestChain } from './results.js';

/** Down through the ranks. Where there is a choice, it takes the element of the lowest number. */
function chainThrough(set: CausalSet, ranks: Float64Array): number[] {
  const layers: number[][] = [];
  ranks.forEach((rank, element) => rank >= 0 && (layers[rank] ??= []).push(element));
  const chain: number[] = [];
  for (const layer of layers.reverse())
    chain.push(layer.find((element) => chain.length === 0 || set.precedes(element, chain.at(-1)!))!);
  return chain.reverse();
}

/** The two elements that the option `chain` names, in any order; none for the whole set. */
export const endsOf = (named: Named, chain: readonly (string | number)[]): number[] =>
  chain.length === 2 ? chain.map((name) => elementNamed(named, name)) : [];

export async function longestChain(
  set: CausalSet,
  named: Named,
  chain: readonly (string | number)[],
  work: WorkOptions,
): Promise<number[]> {
  const ends = endsOf(named, chain);
  if (ends.length === 0) return chainThrough(set, await askAsJob(set, RANKS, work));
  const [from, to] = set.precedes(ends[1], ends[0]) ? ends.toReversed() : ends;
  if (!set.precedes(from, to)) {
    const cause = from === to ? 'the same element' : 'unrelated';
    throw new InputError(
      `${chain.map((name) => quote(String(name))).join(' and ')} are ${cause}, so no chain joins them`,
    );
  }
  const marks = new Float64Array(set.n);
  for (const element of [from, to, ...set.interval(from, to)]) marks[element] = 1;
  return chainThrough(set, await askAsJob(set, ranksAmong(marks), work));
}

export function describeChain(
  set: CausalSet,
  named: Named,
  chain: number[],
  scale: Scale,
): LongestChain | null {
  if (chain.length < 2) return null;
  const labels = ownLabels(named);
  const interval = set.interval(chain[0], chain.at(-1)!).length;
  const { value, error } = properTimeOfChain(chain.length - 2, scale);
  return {
    elements: chain.map((element) => labels?.[element] ?? element),
    links: chain.length - 1,
    interval,
    proper_time: value,
    proper_time_error: error,
    proper_time_from_volume: properTimeOfVolume(interval, scale),
  };
}
