// The proposals for 2D orders: any two points, two neighbours, a pass, which tries all neighbours in turn, or the
// reinsertion or hop of one point.
import { bisectRight, cumsum } from 'd3-array';
import { sumBy } from 'es-toolkit/math';
import type { RandomStream } from '../../../support/random-stream.js';
import { twoMoves, withMove, type Ensemble, type Moves } from '../ensemble.js';

// Every swap flips the permutation's parity, so a chain that accepted them all would be periodic. Both moves
// therefore propose to hold about as often as they propose any one swap.

function drawPair(random: RandomStream, n: number, block: Float64Array, at: number): void {
  const pairs = n * (n - 1);
  const pair = random.below(pairs + 2) | 0;
  const first = (pair / (n - 1)) | 0;
  const second = pair - first * (n - 1);
  block[at] = pair < pairs ? first : 0;
  // The shift is 1 if second >= first, without a branch that would be mispredicted half the time.
  block[at + 1] = pair < pairs ? second + ((first - second - 1) >>> 31) : 0;
}

/** Adjacent positions, or, numbered from n, adjacent values. Either adds or removes one link. */
function drawNeighbours(random: RandomStream, n: number, block: Float64Array, at: number): void {
  const first = random.below(2 * n - 1);
  block[at] = first;
  block[at + 1] = first === n - 1 ? first : first + 1;
}

/** A move of one point. It is one of `places` numbers from `first` on, and a variate. */
export interface PointMove {
  share: number;
  first: number;
  places: number;
}

/** Mixed at random, these moves read the same backwards, as steering needs. */
function pointDrawer(moves: readonly PointMove[]) {
  const total = sumBy(moves, ({ share }) => share);
  const ends = cumsum(moves, ({ share }) => share / total);
  return (random: RandomStream, block: Float64Array, from: number, to: number): void => {
    for (let at = 3 * from; at < 3 * to; at += 3) {
      block[at] = random.variate();
      const { first, places } =
        moves[moves.length > 1 ? bisectRight(ends, random.variate(), 0, moves.length - 1) : 0];
      block[at + 1] = first + random.below(places);
      block[at + 2] = random.uniform();
    }
  };
}

/** Passes come first in each cycle of N(N−1)/2 proposals. They alone are not ergodic, so room is always left. */
function passesIn(n: number, share: number): number {
  return share > 0 ? Math.min(Math.max(Math.round((share * n) / 2), 1), Math.ceil(n / 2) - 1) : 0;
}

export function swapMoves({
  n,
  passFraction,
  localFraction,
  reinsertFraction,
  hopFraction,
}: Record<'n' | `${'pass' | 'local' | 'reinsert' | 'hop'}Fraction`, number>): Moves {
  const swaps = withMove(
    twoMoves('swap', 'neighbour-swap', localFraction),
    'pass',
    (2 * passesIn(n, passFraction)) / n,
  );
  return withMove(withMove(swaps, 'hop', hopFraction), 'reinsertion', reinsertFraction);
}

export function swapDrawer(
  n: number,
  { swap, 'neighbour-swap': neighbours, pass = 0, reinsertion = 0, hop = 0 }: Moves,
  others: readonly PointMove[] = [],
): Ensemble['draw'] {
  const pointMoves = [
    { share: hop, first: 4 * n, places: n },
    { share: reinsertion, first: 2 * n, places: 2 * n },
    ...others,
  ].filter(({ share }) => share > 0);
  const pointShare = sumBy(pointMoves, ({ share }) => share);
  const drawPoints = pointDrawer(pointMoves);
  const neighbourShare = pass + pointShare > 0 ? neighbours / (swap + neighbours) : neighbours;
  const drawSingles = (random: RandomStream, block: Float64Array, from: number, to: number) => {
    for (let at = 3 * from; at < 3 * to; at += 3) {
      block[at] = random.variate();
      if (neighbourShare > 0 && random.variate() < neighbourShare) drawNeighbours(random, n, block, at + 1);
      else drawPair(random, n, block, at + 1);
    }
  };
  const passes = passesIn(n, pass);
  // Without reinsertions only single swaps reach every order, so even the smallest cycle has room for both kinds.
  const singles = reinsertion > 0 ? 0 : 1;
  const cycle = Math.max((n * (n - 1)) / 2, passes * (n - 1) + singles + Math.ceil(pointShare));
  const between = Math.min(Math.ceil(pointShare * cycle), cycle - passes * (n - 1) - singles);
  if (passes + between === 0) return (random, block, count) => drawSingles(random, block, 0, count);
  // Each pass is followed by its share of the point moves. Single swaps come last, as they need another evaluator.
  const rounds = Math.max(passes, 1);
  const passLength = passes > 0 ? n - 1 : 0;
  const startOf = (round: number) => round * passLength + Math.floor((round * between) / rounds);

  return (random, block, count, _, made) => {
    for (let from = 0, to; from < count; from = to) {
      const place = (made + from) % cycle;
      let round = Math.min(Math.floor((place * rounds) / startOf(rounds)), rounds);
      if (round < rounds && place >= startOf(round + 1)) round++;
      const stepsMade = place - startOf(round);
      const inPass = round < rounds && stepsMade < passLength;
      const end = inPass ? startOf(round) + passLength : round < rounds ? startOf(round + 1) : cycle;
      to = Math.min(count, from + end - place);
      if (!inPass) {
        if (round < rounds) drawPoints(random, block, from, to);
        else drawSingles(random, block, from, to);
        continue;
      }
      // Up by position, then down by value. Both carry points the same way in space, which beats random courses.
      const step = (round + passes * Math.floor((made + from) / cycle)) % 2 === 0 ? 1 : -1;
      let first = (step > 0 ? 0 : 2 * n - 1) + step * stepsMade;
      for (let at = 3 * from; at < 3 * to; at += 3) {
        block[at] = random.variate();
        block[at + 1] = first;
        block[at + 2] = first += step;
      }
    }
  };
}
