// Counts one set on all ranks: each takes pieces until none is left, and the root adds up what they found.
import type { CountSource } from '../../causal-set/count.js';
import type { Communicator } from '../../parallel/communicator.js';
import { workQueue } from '../../parallel/work-queue.js';
import { InputError } from '../../support/errors.js';
import { sumOf } from '../../support/lists.js';
import { serial } from '../../support/serial.js';
import type { Ledger } from '../records/checkpoint.js';
import type { CountStore } from '../records/count-store.js';
import { cutPieces, type Piece } from './cutting.js';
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
  /** Receives the part of the set that this rank has counted; for the root, with what was counted before. */
  onProgress(fraction: number): void;
}

/** Names the order in which core/ sorts a set into units. Change it with that order: checkpoints hold units. */
const PIECE_LAYOUT = '1.0.0';

/** Each harvest is as long as the set, so the root must not have all of them at once. */
const HARVESTS_AT_ONCE = 8;

async function collect(comm: Communicator, topic: string, ledger: Ledger): Promise<void> {
  let next = 0;
  const collectSome = async () => {
    while (next < comm.size) {
      const { abundances, advances } = (await comm.ask<Harvest>(next++, topic)).value;
      abundances.forEach((count, size) => (ledger.abundances[size] += count));
      for (const [{ first, last }, reached] of advances) ledger.reached.fill(reached, first, last);
    }
  };
  await Promise.all(Array.from({ length: HARVESTS_AT_ONCE }, collectSome));
}

/** Collective. Answers the root's requests on `topic`, also after it has returned. */
async function countPieces(count: PieceCount, pieces: Piece[], topic: string, set: SharedSet, site: Site) {
  const { comm, work } = site;
  const inTurn = serial();
  const advances = new Map<Piece, number>();
  comm.serve(topic, () =>
    inTurn(() => {
      const value: Harvest = { abundances: count.harvest(), advances: [...advances] };
      advances.clear();
      work.relations += sumOf(value.abundances);
      return { value };
    }),
  );

  const total = sumOf(count.costs);
  let done = comm.isRoot ? pieces.reduce((rest, { cost }) => rest - cost, total) : 0;
  const nextTask = workQueue(comm);
  for (let piece; !comm.signal.aborted && (piece = pieces.at(await nextTask())); done += piece.cost) {
    const own = piece;
    const steps = count.steps(own);
    const step = async () => {
      const { value: reached, done: ended } = (await steps.next()) as IteratorResult<number, undefined>;
      if (ended) return false;
      advances.set(own, reached);
      set.onProgress((done + (own.cost * (reached - own.from)) / (count.ends - own.from)) / total);
      return !comm.signal.aborted;
    };
    while (await inTurn(step));
    await steps.return(undefined);
    work.pieces++;
  }
}

/** Collective. The abundances go to the root's store. Returns nothing if the job stopped before the end. */
export async function countInPieces(
  set: SharedSet,
  site: Site,
  store: CountStore,
): Promise<Regime | undefined> {
  const { comm } = site;
  const count = await openPieces(set.source, set.n, site);
  try {
    const fingerprint = fingerprintOf(set.source, PIECE_LAYOUT, count.ends, count.costs.join());
    const ledgerOf = () => store.ledger(set.number, { fingerprint, n: set.n, units: count.costs.length });
    const reached = await comm.allReduce(fingerprint, (all) => {
      const odd = all.findIndex((other) => other !== fingerprint);
      if (odd > 0) throw new InputError(`ranks 0 and ${odd} have different sets, or different releases`);
      return ledgerOf().reached;
    });
    const topic = comm.topic();
    const pieces = cutPieces(count, reached, comm.size);
    if (comm.isRoot) store.beforeSaving(() => collect(comm, topic, ledgerOf()));
    await countPieces(count, pieces, topic, set, site);
    await comm.allReduce(null, () => null);
    return await comm.broadcast(async () => {
      await store.settle();
      const ledger = ledgerOf();
      if (ledger.reached.some((end) => end < count.ends)) return undefined;
      const length = ledger.abundances.findLastIndex((pairs) => pairs > 0) + 1;
      store.add(set.number, { n: set.n, abundances: Array.from(ledger.abundances.subarray(0, length)) });
      return count.regime;
    });
  } finally {
    count.close();
  }
}
