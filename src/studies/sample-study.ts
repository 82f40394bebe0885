// Samples a study on every rank, and summarises it on the first. A scan may take several rounds.
import type { UserCode } from '../mcmc/user-code.js';
import type { Communicator } from '../parallel/communicator.js';
import { manifestPathIn, writeManifest, type Manifest } from '../storage/manifest.js';
import { InputError } from '../support/errors.js';
import { shellWord } from '../support/shell-word.js';
import { probingOf, summarizeRun, type RunResult } from './run-summary.js';
import { summarizeScan, type ScanResult } from './scan-summary.js';
import type { Controls } from './workers/controls.js';
import { runSession, type SessionResult } from './workers/session.js';

interface OpenStudy {
  dir: string;
  manifest: Manifest;
}

/** What a session came to, or the plan of the round that must follow it. */
type Sequel = { result: RunResult | ScanResult } | { next: Manifest };

async function sequelOf(
  session: SessionResult,
  manifest: Manifest,
  controls: Controls,
  code: UserCode,
): Promise<Sequel> {
  if (manifest.kind === 'run')
    return { result: await summarizeRun(session, manifest, probingOf(controls, code)) };
  const result = await summarizeScan(session, manifest, controls, code);
  if (!result.warnings) return { result };
  const { nextRound, shortfalls } = await import('./plan/next-round.js');
  const next = await nextRound(manifest, result, code, controls);
  if (!next) {
    const short = shortfalls(manifest, result.transitions);
    const [warnings, remarks] = [result.warnings, result.remarks!].map((lines) => [...lines, ...short]);
    return { result: { ...result, warnings, remarks } };
  }
  writeManifest(session.out, next);
  return { next };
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
): Promise<RunResult | ScanResult> {
  const { dir, manifest: first } = await comm.broadcast(() => study as OpenStudy);
  if (!manifestPathIn(dir)) throw new InputError(`${dir} must be on a file system that all ranks share`);
  if (controls.shard && first.kind === 'scan' && first.parameters.precision)
    controls.note(
      `shards make one round; once all are done, go on to the precision with: mcmc resume ${shellWord(dir)}`,
    );
  let total: SessionResult | undefined;
  for (let manifest = first; ;) {
    const ofRound = total ? { ...controls, onStart: undefined } : controls;
    const session = (total = added(total, await runSession(dir, manifest, ofRound, code, comm)));
    const sequel = await comm.broadcast(() => sequelOf(session, manifest, controls, code));
    if ('result' in sequel) return sequel.result;
    manifest = sequel.next;
  }
}
