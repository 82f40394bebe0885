// Counts one set on all ranks: each takes pieces until none is left, and the leader adds up what they found.
import type { CountSource } from '../../causal-set/count.js';
import { dealer } from '../../mpi/dealing.js';
import type { Team } from '../../mpi/team.js';
import { InputError } from '../../support/errors.js';
import { serial } from '../../support/serial.js';
import { VERSION } from '../../support/version.js';
import type { Ledger } from '../checkpoint.js';
import type { Keeper } from '../keeper.js';
import { cutPieces, runningSums, type Piece } from './cutting.js';
import { fingerprintOf } from './fingerprint.js';
import { openPieces, type PieceCount, type Site } from './piece-count.js';
import type { Regime } from './regime.js';

/** What a rank has counted since it was last asked. */
interface Harvest {
  abundances: Float64Array;
  advances: [piece: Piece, reached: number][];
}

export interface SharedSet {
  number: number;
  n: number;
  source: CountSource;
  /** Receives the part of the set that this rank has counted; for the leader, with what was counted before. */
  onProgress(fraction: number): void;
}

/** Each harvest is as long as the set, so the leader must not have all of them at once. */
const HARVESTS_AT_ONCE = 8;

async function collect(team: Team, topic: string, ledger: Ledger): Promise<void> {
  let next = 0;
  const collectSome = async () => {
    while (next < team.size) {
      const { abundances, advances } = (await team.ask<Harvest>(next++, topic)).value;
      abundances.forEach((count, size) => (ledger.abundances[size] += count));
      for (const [{ first, last }, reached] of advances) ledger.reached.fill(reached, first, last);
    }
  };
  await Promise.all(Array.from({ length: HARVESTS_AT_ONCE }, collectSome));
}

/** Collective. Answers the leader's requests on `topic`, also after it has returned. */
async function countPieces(count: PieceCount, pieces: Piece[], topic: string, set: SharedSet, site: Site) {
  const { team, work } = site;
  const inTurn = serial();
  const advances = new Map<Piece, number>();
  team.serve(topic, () =>
    inTurn(() => {
      const value: Harvest = { abundances: count.harvest(), advances: [...advances] };
      advances.clear();
      work.relations += value.abundances.reduce((sum, pairs) => sum + pairs, 0);
      return { value };
    }),
  );

  const total = runningSums(count.costs)[count.costs.length];
  let done = team.leads ? pieces.reduce((rest, { cost }) => rest - cost, total) : 0;
  const deal = dealer(team);
  for (let piece; !team.signal.aborted && (piece = pieces.at(await deal())); done += piece.cost) {
    const own = piece;
    const steps = count.steps(own);
    const step = async () => {
      const { value: reached, done: ended } = (await steps.next()) as IteratorResult<number, undefined>;
      if (ended) return false;
      advances.set(own, reached);
      set.onProgress((done + (own.cost * (reached - own.from)) / (count.ends - own.from)) / total);
      return !team.signal.aborted;
    };
    while (await inTurn(step));
    await steps.return(undefined);
    work.pieces++;
  }
}

/** Collective. The abundances go to the leader's keeper. Returns nothing if the team stopped before the end. */
export async function countTogether(set: SharedSet, site: Site, keeper: Keeper): Promise<Regime | undefined> {
  const { team } = site;
  const count = await openPieces(set.source, set.n, site);
  try {
    const fingerprint = fingerprintOf(set.source, VERSION, count.ends, count.costs.join());
    const ledgerOf = () => keeper.ledger(set.number, { fingerprint, n: set.n, units: count.costs.length });
    const reached = await team.combine(fingerprint, (all) => {
      const odd = all.findIndex((other) => other !== fingerprint);
      if (odd > 0) throw new InputError(`ranks 0 and ${odd} have different sets, or different releases`);
      return ledgerOf().reached;
    });
    const topic = team.topic();
    const pieces = cutPieces(count, reached, team.size);
    if (team.leads) keeper.beforeSaving(() => collect(team, topic, ledgerOf()));
    await countPieces(count, pieces, topic, set, site);
    await team.combine(null, () => null);
    return await team.fromLeader(async () => {
      await keeper.settle();
      const ledger = ledgerOf();
      if (ledger.reached.some((end) => end < count.ends)) return undefined;
      const length = ledger.abundances.findLastIndex((pairs) => pairs > 0) + 1;
      keeper.add(set.number, { n: set.n, abundances: Array.from(ledger.abundances.subarray(0, length)) });
      return count.regime;
    });
  } finally {
    count.close();
  }
}
