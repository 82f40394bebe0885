// The one place where `mcmc action` counts intervals: here or on a device, alone or on many ranks.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { range, sumBy } from 'es-toolkit/math';
import { countIntervals, type CountSource } from '../causal-set/count.js';
import type { Task } from '../native/work.js';
import { ROOT, type Communicator } from '../parallel/communicator.js';
import { shareResources } from '../parallel/resources.js';
import { progressSum, workQueue } from '../parallel/work-queue.js';
import { sumOf } from '../support/lists.js';
import { planCounts, type CountPlans, type SetSizes } from './count-plans.js';
import type { Counting, Site } from './distributed/piece-count.js';
import type { CountedSet } from './records/checkpoint.js';
import { CountStore } from './records/count-store.js';
import type { MpiReport } from './records/results.js';

/** Set number k is sample k % samples of size floor(k / samples). */
export interface SetList extends SetSizes {
  seed: string | null;
  /** With the seed, it tells these sets from any others. */
  identity(): string | Promise<string>;
  draw(number: number, signal: AbortSignal): Promise<{ n: number; source: CountSource }>;
}

const CLOCK_MILLISECONDS = 25;

const named = (name: string, message: string) => Object.assign(new Error(message), { name });

/** Its methods are collective, except `check`. */
export class CountScheduler {
  readonly #store = new CountStore();
  readonly #regimes = new Set<MpiReport['regimes'][number]>();
  /** The cost of the sets that this rank has finished. */
  #done = 0;
  #report: (partCost: number) => void = () => {};

  private constructor(
    private readonly site: Site,
    private readonly task: Task,
  ) {}

  /** `threads` is the user's choice, if there is one. */
  static async create(
    comm: Communicator,
    counting: Counting,
    task: Task,
    threads?: number,
  ): Promise<CountScheduler> {
    const shares = await shareResources(comm, threads, counting.mpi ? task.note : undefined);
    const own = { host: shares[comm.rank].host, threads: shares[comm.rank].threads };
    const work = { ...own, sets: 0, pieces: 0, relations: 0, seconds: 0 };
    const memory = { matrix_bytes: 0, sent_bytes: 0, received_bytes: 0 };
    const { kernel } = task.work;
    return new CountScheduler(
      { comm, counting, shares, kernel, threads: own.threads, work: { ...work, ...memory } },
      task,
    );
  }

  /** On the root: the sets that are finished, by their number. */
  get counted(): ReadonlyMap<number, CountedSet> {
    return this.#store.counted;
  }

  /** Refuses sets that cannot be counted. */
  check(sets: SetSizes): CountPlans {
    return planCounts(sets, this.site);
  }

  /** With `mpi`, returns what the ranks did. */
  async count(sets: SetList, plans: CountPlans): Promise<MpiReport | undefined> {
    const { comm, counting, work } = this.site;
    const { checkpoint } = counting;
    const finished = await comm.broadcast(async () => {
      if (checkpoint !== undefined && this.#store.open(checkpoint, await sets.identity(), sets.seed)) {
        this.task.note(`going on from ${checkpoint}`);
      }
      if (counting.device.device === 'opencl' && sets.sizes.length * sets.samples < comm.size) {
        this.task.note('on the device opencl a set is counted by one rank, so some ranks have no work');
      }
      return new Set(this.counted.keys());
    });
    const clock = comm.isRoot && checkpoint !== undefined ? this.#startClock() : undefined;
    try {
      await this.#countAll(sets, plans, finished);
      const report = await comm.allReduce(work, (ranks) => ({ regimes: [...this.#regimes], ranks }));
      if (comm.failure) throw comm.failure.error;
      if (comm.isRoot) this.task.work.onProgress?.(1);
      return counting.mpi ? report : undefined;
    } catch (error) {
      const halted = ['AbortError', 'Abandoned'].includes((error as Error | undefined)?.name ?? '');
      if (!clock || !halted || !comm.stopped) throw error;
      const advice = `the same command goes on from ${checkpoint}`;
      if (comm.stopped === 'max-time') throw named('OutOfTimeError', `out of time; ${advice}`);
      this.task.note(advice);
      throw error;
    } finally {
      clearInterval(clock);
      this.#store.close();
    }
  }

  #startClock(): NodeJS.Timeout {
    const { comm, counting } = this.site;
    const later = () => performance.now() + 1000 * counting.checkpointSeconds;
    let due = later();
    return setInterval(() => {
      if (performance.now() >= counting.deadline) comm.stop('max-time');
      if (performance.now() < due) return;
      due = Infinity;
      this.#store.save().then(
        () => (due = later()),
        (error) => comm.fail(error),
      );
    }, CLOCK_MILLISECONDS);
  }

  async #countAll(sets: SetList, plans: CountPlans, finished: Set<number>): Promise<void> {
    const { comm } = this.site;
    const numbers = range(plans.length * sets.samples);
    const planOf = (number: number) => plans[Math.floor(number / sets.samples)];
    const costOf = (some: number[]) => sumBy(some, (number) => planOf(number).cost);
    const [total, before] = [costOf(numbers), costOf([...finished])];
    const overRanks = progressSum(comm);
    let shown = 0;
    this.#report = (partCost) => {
      shown = Math.max(shown, (before + overRanks(this.#done + partCost)) / total);
      if (comm.isRoot) this.task.work.onProgress?.(Math.min(shown, 1));
    };
    const left = numbers.filter((number) => !finished.has(number));
    await this.#countWhole(
      sets,
      left.filter((number) => planOf(number).whole),
      planOf,
    );
    for (const number of left.filter((number) => !planOf(number).whole)) {
      await this.#countInPieces(sets, number, planOf(number).cost);
    }
  }

  /** Each set goes whole to one rank. */
  async #countWhole(sets: SetList, numbers: number[], planOf: (number: number) => CountPlans[number]) {
    const { comm, counting, work, threads, kernel } = this.site;
    const { signal } = comm;
    const [topic, nextTask] = [comm.topic(), workQueue(comm)];
    comm.on<[number, CountedSet]>(topic, ({ value }) => this.#store.add(...value));
    const batches: number[][] = [];
    for (let at = 0; at < numbers.length; at += batches[batches.length - 1].length) {
      batches.push(numbers.slice(at, at + planOf(numbers[at]).batch));
      this.#regimes.add('whole-sets');
    }
    for (let batch; (batch = batches.at(await nextTask()));) {
      for (const number of batch) {
        await nextTurn(undefined, { signal });
        const started = performance.now();
        const { cost } = planOf(number);
        const { n, source } = await sets.draw(number, signal);
        const onProgress = (fraction: number) => this.#report(fraction * cost);
        const { device, algorithm } = counting;
        const abundances = await countIntervals(source, {
          ...device,
          algorithm,
          threads,
          kernel,
          signal,
          onProgress,
        });
        comm.send(ROOT, topic, [number, { n, abundances }]);
        this.#done += cost;
        work.sets++;
        work.relations += sumOf(abundances);
        work.seconds += (performance.now() - started) / 1000;
      }
    }
  }

  async #countInPieces(sets: SetList, number: number, cost: number): Promise<void> {
    const { countInPieces } = await import('./distributed/count-in-pieces.js');
    const { n, source } = await sets.draw(number, this.site.comm.signal);
    let own = 0;
    const onProgress = (fraction: number) => this.#report((own = fraction * cost));
    const regime = await countInPieces({ number, n, source, onProgress }, this.site, this.#store);
    if (!regime) throw named('AbortError', 'the work was aborted');
    this.#done += own;
    this.#regimes.add(regime);
  }
}
