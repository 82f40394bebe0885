// One stretch of work on a study: advances its chains until they are finished, time is up, or it is interrupted.
import { hostname } from 'node:os';
import { join } from 'node:path';
import { sumBy } from 'es-toolkit/math';
import { walkersOf, type ChainSpec } from '../../mcmc/chain-spec.js';
import { ENSEMBLES } from '../../mcmc/ensemble-list.js';
import type { Checkpoint } from '../../mcmc/simulation.js';
import type { UserCode } from '../../mcmc/user-code.js';
import { Communicator, type StopReason } from '../../parallel/communicator.js';
import { SINGLE_PROCESS } from '../../parallel/transport.js';
import { progressSum, workQueue } from '../../parallel/work-queue.js';
import { withChainReader } from '../../storage/chain-reader.js';
import { modelsOf, plannedChains, type Manifest } from '../../storage/manifest.js';
import { withAdvice } from '../../support/errors.js';
import { requireMemory } from '../../support/memory.js';
import { shellWord } from '../../support/shell-word.js';
import type { ChainJob } from './chain-job.js';
import type { Controls } from './controls.js';
import { drainJobs, threadsThatFit } from './job-pool.js';

export interface SessionResult {
  /** The study's folder. */
  out: string;
  /** Made by this call, in `seconds`. */
  proposals: number;
  seconds: number;
  /** Why this call ended before its chains did, or null. */
  stopped: StopReason | null;
  /** With `mpi`: what each rank did. */
  ranks?: { host: string; threads: number; chains: number; proposals: number }[];
}

/** `start` is the number of proposals that the chain had before this session. */
type Job = ChainJob & { start: number };

const POLL_MILLISECONDS = 25;

function proposalsAt(spec: ChainSpec, at?: Pick<Checkpoint, 'sweep' | 'step'>): number {
  return at ? at.sweep * walkersOf(spec) * spec.model.stepsPerSweep + at.step : 0;
}

const bytesOf = ({ spec }: Job) => walkersOf(spec) * ENSEMBLES[spec.model.ensemble].walkerBytes(spec.model.n);
/** The costliest jobs come first, and run together. */
function requireMemoryFor(jobs: Job[], threads: number): void {
  const together = jobs.slice(0, threads);
  const bytes = sumBy(together, bytesOf);
  requireMemory(
    bytes,
    together.length > 1 ? `sampling on ${together.length} threads` : 'one chain or ladder',
  );
}

const totalOf = (spec: ChainSpec) =>
  proposalsAt(spec, { sweep: spec.model.warmup + spec.model.sweeps, step: 0 });
/** Roughly; it orders the jobs and weighs their progress. */
const costOf = ({ model: { n } }: ChainSpec, proposals: number) => proposals * n * (100 + n);
const madeBy = ({ progress, start }: Job) => progress[0] - start;

/** Collective. The root reads every chain first, so that a damaged one is refused before any work is done. */
async function jobsOf(
  dir: string,
  manifest: Manifest,
  controls: Controls,
  stop: Int32Array,
  comm: Communicator,
) {
  const { shard, kernel, checkpointEvery: checkpointSeconds } = controls;
  // Longest first, so that the threads end together.
  const chains = plannedChains(manifest)
    .sort((a, b) => costOf(b.spec, totalOf(b.spec)) - costOf(a.spec, totalOf(a.spec)))
    .filter((_, k) => !shard || k % shard.count === shard.index)
    .map(({ file, spec }) => ({ path: join(dir, file), spec }));
  const starts = await comm.broadcast(() =>
    chains.map(({ path, spec }) =>
      withChainReader(path, spec, (reader) => proposalsAt(spec, reader.checkpoint)),
    ),
  );
  const positions = new Float64Array(new SharedArrayBuffer(8 * chains.length));
  positions.set(starts);
  return chains.map((chain, k): Job => {
    const progress = positions.subarray(k, k + 1);
    return { ...chain, kernel, checkpointSeconds, stop, progress, start: starts[k] };
  });
}

/** Collective. A later round has seen the finished chains published, and leaves them alone. */
export async function runSession(
  dir: string,
  manifest: Manifest,
  controls: Controls,
  code: UserCode,
  comm = new Communicator(SINGLE_PROCESS),
  isLaterRound = false,
): Promise<SessionResult> {
  const started = performance.now();
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  const stop = () => void Atomics.store(stopFlag, 0, 1);
  const all = await jobsOf(dir, manifest, controls, stopFlag, comm);
  const jobs = all.filter(({ spec, start }) => !isLaterRound || start < totalOf(spec));
  const wanted = Math.min(controls.threads, jobs.length);
  const threads = wanted > 1 ? Math.min(wanted, threadsThatFit(bytesOf(jobs[0]))) : wanted;
  requireMemoryFor(jobs, wanted);
  if (threads < wanted) controls.note(`ulimit -v leaves room for ${threads} of ${wanted} threads`);
  if (comm.isRoot && !isLaterRound) controls.onStart?.({ out: dir, seed: modelsOf(manifest)[0].seed });
  const costBefore = sumBy(jobs, ({ spec, start }) => costOf(spec, start));
  const totalCost = sumBy(jobs, ({ spec }) => costOf(spec, totalOf(spec)));
  const [nextTask, overRanks] = [workQueue(comm), progressSum(comm)];
  const taken: Job[] = [];

  const poll = () => {
    if (controls.signal?.aborted) comm.stop('signal');
    if (performance.now() >= controls.deadline) comm.stop('max-time');
    const cost = costBefore + overRanks(sumBy(taken, (job) => costOf(job.spec, madeBy(job))));
    try {
      if (comm.isRoot) controls.onProgress?.(cost / totalCost || 0);
    } catch (error) {
      comm.fail(error);
    }
    if (comm.signal.aborted) stop();
  };
  const next = async () => {
    // A stopped run still publishes each of its chains, begun or not. A scan may have too many for that.
    const job = stopFlag[0] && manifest.kind !== 'run' ? undefined : jobs.at(await nextTask());
    if (job) taken.push(job);
    return job;
  };
  const timer = setInterval(poll, POLL_MILLISECONDS);
  try {
    poll();
    await drainJobs(next, threads, code, stop);
    if (comm.failure) throw comm.failure.error;
    const own = { host: hostname(), threads, chains: taken.length, proposals: sumBy(taken, madeBy) };
    return await comm.allReduce(own, (ranks) => {
      const proposals = sumBy(ranks, (rank) => rank.proposals);
      const finished = proposals >= sumBy(jobs, ({ spec, start }) => totalOf(spec) - start);
      const seconds = (performance.now() - started) / 1000;
      return {
        out: dir,
        proposals,
        seconds,
        stopped: finished ? null : comm.stopped,
        ...(controls.mpi && { ranks }),
      };
    });
  } catch (error) {
    throw withAdvice(error, `once that is mended, go on with: mcmc resume ${shellWord(dir)}`);
  } finally {
    clearInterval(timer);
  }
}
