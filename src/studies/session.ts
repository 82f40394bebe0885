// One stretch of work on a study: advances its chains until they are finished, time is up, or it is interrupted.
import { join } from 'node:path';
import type { UserCode } from '../mcmc/options.js';
import type { ChainSpec, Checkpoint } from '../mcmc/simulation.js';
import { withChainReader } from '../storage/chain-reader.js';
import { modelsOf, plannedChains, type Manifest } from '../storage/manifest.js';
import type { ChainJob } from './chain-job.js';
import type { Controls } from './controls.js';
import { drainJobs } from './job-pool.js';

export interface SessionResult {
  /** The study's folder. */
  out: string;
  /** Made by this call, in `seconds`. */
  proposals: number;
  seconds: number;
  /** Why this call ended before its chains did, or null. */
  stopped: 'signal' | 'max-time' | null;
}

const POLL_MILLISECONDS = 25;

function proposalsAt({ model, method, betas }: ChainSpec, at?: Pick<Checkpoint, 'sweep' | 'step'>): number {
  const walkers = method === 'tempering' ? betas.length : 1;
  return at ? at.sweep * walkers * model.stepsPerSweep + at.step : 0;
}

const totalOf = (spec: ChainSpec) =>
  proposalsAt(spec, { sweep: spec.model.warmup + spec.model.sweeps, step: 0 });
/** Roughly; it orders the jobs and weighs their progress. */
const costOf = ({ model: { n } }: ChainSpec, proposals: number) => proposals * n * (100 + n);
const sumOver = (jobs: ChainJob[], term: (job: ChainJob) => number) =>
  jobs.reduce((sum, job) => sum + term(job), 0);

/** Reads every chain first, so that a damaged one is refused before any work is done. */
function jobsOf(dir: string, manifest: Manifest, controls: Controls, stop: Int32Array): ChainJob[] {
  const { shard, kernel, checkpointSeconds } = controls;
  // Longest first, so that the threads end together.
  const chains = plannedChains(manifest)
    .sort((a, b) => costOf(b.spec, totalOf(b.spec)) - costOf(a.spec, totalOf(a.spec)))
    .filter((_, k) => !shard || k % shard.count === shard.index);
  const positions = new Float64Array(new SharedArrayBuffer(8 * chains.length));
  return chains.map(({ file, spec }, k) => {
    const path = join(dir, file);
    positions[k] = withChainReader(path, spec, (reader) => proposalsAt(spec, reader.checkpoint));
    return { path, spec, kernel, checkpointSeconds, stop, progress: positions.subarray(k, k + 1) };
  });
}

export async function runSession(
  dir: string,
  manifest: Manifest,
  controls: Controls,
  code: UserCode,
): Promise<SessionResult> {
  const started = performance.now();
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  const stop = () => void Atomics.store(stopFlag, 0, 1);
  const jobs = jobsOf(dir, manifest, controls, stopFlag);
  controls.onStart?.({ out: dir, seed: modelsOf(manifest)[0].seed });
  const made = () => sumOver(jobs, ({ progress }) => progress[0]);
  const before = made();
  const totalCost = sumOver(jobs, ({ spec }) => costOf(spec, totalOf(spec)));

  let reason: SessionResult['stopped'] = null;
  let callbackFailure: { error: unknown } | undefined;
  const poll = () => {
    reason ??= controls.signal?.aborted
      ? 'signal'
      : performance.now() >= controls.deadline
        ? 'max-time'
        : null;
    if (reason) stop();
    try {
      controls.onProgress?.(
        sumOver(jobs, ({ spec, progress }) => costOf(spec, progress[0])) / totalCost || 0,
      );
    } catch (error) {
      callbackFailure ??= { error };
      stop();
    }
  };

  let taken = 0;
  // A stopped run still publishes each of its chains, begun or not. A scan may have too many for that.
  const next = () => Promise.resolve(stopFlag[0] && manifest.kind === 'scan' ? undefined : jobs[taken++]);
  const timer = setInterval(poll, POLL_MILLISECONDS);
  try {
    poll();
    await drainJobs(next, Math.min(controls.threads, jobs.length), code, stop);
  } finally {
    clearInterval(timer);
  }
  if (callbackFailure) throw callbackFailure.error;

  const finished = jobs.every(({ spec, progress }) => progress[0] >= totalOf(spec));
  const seconds = (performance.now() - started) / 1000;
  return { out: dir, proposals: made() - before, seconds, stopped: finished ? null : reason };
}
