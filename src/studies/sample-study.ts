// Samples a study on every rank, and summarises it on the first. A scan or an estimate may take several rounds.
import type { AttemptOptions } from '../analysis/questions/attempts.js';
import type { UserCode } from '../mcmc/user-code.js';
import type { Communicator } from '../parallel/communicator.js';
import {
  manifestPathIn,
  writeManifest,
  type EstimateManifest,
  type Manifest,
  type ScanManifest,
} from '../storage/manifest.js';
import { openStudy } from '../storage/open-study.js';
import { writeProbes } from '../storage/probe-file.js';
import { InputError } from '../support/errors.js';
import { shellWord } from '../support/shell-word.js';
import { summarizeEstimate, type EstimateResult } from './estimate/summary.js';
import { PilotsOutOfTime } from './plan/rehearsal.js';
import { probingForPlans, probingOf, summarizeRun, type RunResult } from './run-summary.js';
import { summarizeScan, type ScanResult } from './scan-summary.js';
import type { Controls } from './workers/controls.js';
import { runSession, type SessionResult } from './workers/session.js';

export type StudyResult = RunResult | ScanResult | EstimateResult;

interface OpenStudy {
  dir: string;
  manifest: Manifest;
}

/** What a session came to, or the plan of the round that must follow it. */
type Sequel = { result: StudyResult } | { next: Manifest };

interface Round {
  session: SessionResult;
  controls: Controls;
  code: UserCode;
  /** What the rounds of an estimate have read so far. */
  read: Pick<AttemptOptions, 'readings' | 'gathered'>;
}

async function afterScan(manifest: ScanManifest, { session, controls, code }: Round): Promise<Sequel> {
  const result = await summarizeScan(session, manifest, controls, code);
  if (!result.warnings) return { result };
  const { nextRound, shortfalls } = await import('./plan/next-round.js');
  const next = await nextRound(manifest, result, code, controls);
  if (next) return { next };
  const short = shortfalls(manifest, result.transitions);
  const [warnings, remarks] = [result.warnings, result.remarks!].map((lines) => [...lines, ...short]);
  return { result: { ...result, warnings, remarks } };
}

async function afterEstimate(
  manifest: EstimateManifest,
  { session, controls, code, read }: Round,
): Promise<Sequel> {
  const options = { signal: controls.signal, probing: probingOf(controls, code), ...read };
  if (session.stopped || manifest.closed) return { result: await summarizeEstimate(session, options) };
  const { nextAttempts } = await import('./estimate/rounds.js');
  const study = openStudy(session.out);
  const next = await nextAttempts(
    study,
    { ...options, probing: probingForPlans(controls, code) },
    code,
    controls,
  );
  controls.signal?.throwIfAborted();
  writeProbes(session.out, study.probes);
  return { next };
}

async function sequelOf(manifest: Manifest, round: Round): Promise<Sequel> {
  const { session, controls, code } = round;
  if (manifest.kind === 'run')
    return { result: await summarizeRun(session, manifest, probingOf(controls, code)) };
  const stop = (stopped: SessionResult['stopped']) =>
    sequelOf(manifest, { ...round, session: { ...session, stopped } });
  try {
    const sequel = await (manifest.kind === 'scan'
      ? afterScan(manifest, round)
      : afterEstimate(manifest, round));
    if ('next' in sequel) writeManifest(session.out, sequel.next);
    return sequel;
  } catch (error) {
    if (error instanceof PilotsOutOfTime) return stop('max-time');
    if (controls.signal?.aborted && manifest.kind === 'estimate' && session.stopped !== 'signal')
      return stop('signal');
    throw error;
  }
}

function added(earlier: SessionResult | undefined, session: SessionResult): SessionResult {
  if (!earlier) return session;
  const ranks = session.ranks?.map((rank, k) => ({
    ...rank,
    proposals: rank.proposals + earlier.ranks![k].proposals,
  }));
  const [proposals, seconds] = [earlier.proposals + session.proposals, earlier.seconds + session.seconds];
  return { ...session, proposals, seconds, ...(ranks && { ranks }) };
}

/** Collective. The root, which has checked the options and holds the folder's lock, gives the `study`. */
export async function sampleStudy(
  comm: Communicator,
  controls: Controls,
  code: UserCode,
  study?: OpenStudy,
): Promise<StudyResult> {
  const { dir, manifest: first } = await comm.broadcast(() => study as OpenStudy);
  if (!manifestPathIn(dir)) throw new InputError(`${dir} must be on a file system that all ranks share`);
  if (controls.shard && first.kind === 'scan' && first.parameters.precision)
    controls.note(
      `shards make one round; once all are done, go on to the precision with: mcmc resume ${shellWord(dir)}`,
    );
  let total: SessionResult | undefined;
  const read: Round['read'] = { readings: new Map(), gathered: new Map() };
  for (let manifest = first; ;) {
    const session = (total = added(
      total,
      await runSession(dir, manifest, controls, code, comm, total !== undefined),
    ));
    const sequel = await comm.broadcast(() => sequelOf(manifest, { session, controls, code, read }));
    if ('result' in sequel) return sequel.result;
    manifest = sequel.next;
  }
}
