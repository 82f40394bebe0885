// The Metropolis engine: seedrandom fills blocks of proposals, and RxJS streams them to the native core.
import { Observable, map, mergeMap, tap } from 'rxjs';
import type { Sample } from '../observables/observable.js';
import type { Decision } from './configuration.js';
import { MAX_BLOCK, type ProposalBlock, type Simulation } from './simulation.js';

export interface StreamOptions {
  /** Completes the stream between two blocks. */
  signal?: Pick<AbortSignal, 'aborted'>;
  /** Proposals in a block. It never changes the chain; by default it adapts to the cost of a proposal. */
  blockSize?: number;
  /** Called every few milliseconds, between blocks. The sampler waits for a promise that it returns. */
  pace?: () => void | Promise<void>;
}

export interface Proposal extends Decision {
  /** The sweep that it belongs to, from 1. */
  sweep: number;
  /** The numbers that describe the move: for a 2D order, the two positions. */
  move: number[];
  /** The row that this proposal completed, if any. */
  sample?: Sample;
}

/** How long the sampler works before it lets the event loop deliver signals and timers. */
const SLICE_MILLISECONDS = 10;

/**
 * Pulled, not pushed: a block is drawn only after the subscriber has dealt with the last one, so memory stays
 * flat, and the simulation can be saved whenever the subscriber is not running.
 */
function proposalBlocks(
  simulation: Simulation,
  { signal, blockSize, pace }: StreamOptions,
): Observable<ProposalBlock> {
  return new Observable((subscriber) => {
    const live = () => !subscriber.closed && !simulation.finished && !signal?.aborted;
    let size = blockSize ?? 16;

    async function pump(): Promise<void> {
      for (;;) {
        await new Promise(setImmediate);
        const sliceEnd = performance.now() + SLICE_MILLISECONDS;
        let blocks = 0;
        for (; live() && performance.now() < sliceEnd; blocks++) subscriber.next(simulation.draw(size));
        if (!live()) return subscriber.complete();
        if (!blockSize)
          size = blocks > 8 ? Math.min(4 * size, MAX_BLOCK) : blocks > 1 ? size : Math.ceil(size / 2);
        await pace?.();
      }
    }
    pump().catch((error) => subscriber.error(error));
  });
}

/** Every proposal with its change of action and its decision. */
export function proposalStream(simulation: Simulation, options: StreamOptions): Observable<Proposal> {
  return proposalBlocks(simulation, { ...options, blockSize: 1 }).pipe(
    map((block) => {
      const sweep = simulation.sweep + 1;
      const decision = simulation.evaluateOne(block);
      return {
        sweep,
        move: Array.from(block.proposals).slice(1),
        ...decision,
        sample: simulation.settle()[0],
      };
    }),
  );
}

/** The logged rows. Nothing crosses RxJS or N-API once per proposal, unless the action is a function. */
export function sampleStream(simulation: Simulation, options: StreamOptions): Observable<Sample> {
  const single = simulation.needsSingleSteps;
  return proposalBlocks(simulation, single ? { ...options, blockSize: 1 } : options).pipe(
    tap((block) => (single ? simulation.evaluateOne(block) : simulation.evaluate(block))),
    mergeMap(() => simulation.settle()),
  );
}
