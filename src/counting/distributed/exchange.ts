// The split regime: each rank holds some blocks of pasts, and sends them to the ranks that ask.
import { giveBack, takeBuffer } from '../../parallel/buffers.js';
import type { Communicator } from '../../parallel/communicator.js';
import type { TilePieces } from '../../native/pieces.js';
import type { RankWork } from '../records/results.js';
import { cutBlocks, type Range } from './cutting.js';
import { matrixBytes } from './regime.js';

export interface Block extends Range {
  owner: number;
}

const BLOCKS_PER_RANK = 16;
/** However much a rank holds, it sends it in parts of about this size, or less. */
const BLOCK_BYTES = 2 ** 28;
/** Bounds the memory that parcels take, both of a rank that many ask and of one that asks ahead. */
const IN_FLIGHT = 2;

/** Blocks of equal weight go round the ranks, so errors in the weights even out. */
export function dealBlocks({ pastSizes }: TilePieces, n: number, ranks: number): Block[] {
  const rounds = Math.max(BLOCKS_PER_RANK, Math.ceil(matrixBytes(n) / BLOCK_BYTES / ranks));
  const weights = pastSizes.map((size) => size + 1);
  return cutBlocks(weights, rounds * ranks).map((range, k) => ({ ...range, owner: k % ranks }));
}

function reaches(reach: Uint8Array, { first, last }: Range): boolean {
  for (let cell = first; cell < last; cell++) if ((reach[cell >> 3] >> (cell & 7)) & 1) return true;
  return false;
}

export class Exchange {
  readonly #topic: string;
  readonly #receipts: string;

  /** Collective. */
  constructor(
    private readonly comm: Communicator,
    private readonly tiles: TilePieces,
    private readonly blocks: Block[],
    private readonly work: RankWork,
  ) {
    [this.#topic, this.#receipts] = [comm.topic(), comm.topic()];
    const waiting: (() => void)[] = [];
    const sent: Uint8Array[] = [];
    let unreceived = 0;
    comm.on(this.#receipts, () => {
      unreceived--;
      giveBack(sent.shift()!);
      waiting.shift()?.();
    });
    comm.serve(this.#topic, async ([{ first, last }, reach]: [Range, Uint8Array]) => {
      if (unreceived++ >= IN_FLIGHT) await new Promise<void>((resolve) => waiting.push(resolve));
      const bytes = takeBuffer(tiles.pack(first, last, reach, new Uint8Array()));
      tiles.pack(first, last, reach, bytes);
      sent.push(bytes);
      work.sent_bytes += bytes.length;
      return { value: null, bytes };
    });
  }

  /** The blocks within reach, from a cell on and in order. Each can be counted until the next is taken. */
  async *within(reach: Uint8Array, from: number): AsyncGenerator<Range> {
    const wanted = this.blocks
      .map((block) => ({ ...block, first: Math.max(block.first, from) }))
      .filter((block) => reaches(reach, block));
    const unasked = wanted.filter(({ owner }) => owner !== this.comm.rank).reverse();
    const coming: Promise<Uint8Array>[] = [];
    const askAhead = () => {
      while (coming.length < IN_FLIGHT && unasked.length > 0) coming.push(this.#fetch(unasked.pop()!, reach));
    };
    try {
      askAhead();
      for (const block of wanted) {
        if (block.owner !== this.comm.rank) {
          const parcel = await coming.shift()!;
          this.tiles.accept(block.first, block.last, parcel);
          giveBack(parcel);
          askAhead();
        }
        yield block;
      }
    } finally {
      // No request may outlive the count that answers it.
      await Promise.allSettled(coming);
    }
  }

  #fetch({ first, last, owner }: Block, reach: Uint8Array): Promise<Uint8Array> {
    const parcel = this.comm.ask(owner, this.#topic, [{ first, last }, reach]).then(({ bytes }) => {
      this.comm.send(owner, this.#receipts);
      this.work.received_bytes += bytes!.length;
      return bytes!;
    });
    // It may fail before it is awaited.
    parcel.catch(() => {});
    return parcel;
  }
}
