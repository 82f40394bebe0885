// Samples a study on every rank, and summarises it on the first.
import type { UserCode } from '../mcmc/user-code.js';
import type { Communicator } from '../parallel/communicator.js';
import { manifestPathIn, type Manifest } from '../storage/manifest.js';
import { InputError } from '../support/errors.js';
import { probingOf, summarizeRun, type RunResult } from './run-summary.js';
import { summarizeScan, type ScanResult } from './scan-summary.js';
import type { Controls } from './workers/controls.js';
import { runSession } from './workers/session.js';

interface OpenStudy {
  dir: string;
  manifest: Manifest;
}

/** Collective. The root, which has checked the options and holds the folder's lock, gives the `study`. */
export async function sampleStudy(
  comm: Communicator,
  controls: Controls,
  code: UserCode,
  study?: OpenStudy,
): Promise<RunResult | ScanResult> {
  const { dir, manifest } = await comm.broadcast(() => study as OpenStudy);
  if (!manifestPathIn(dir)) throw new InputError(`${dir} must be on a file system that all ranks share`);
  const session = await runSession(dir, manifest, controls, code, comm);
  return comm.broadcast<RunResult | ScanResult>(() =>
    manifest.kind === 'run'
      ? summarizeRun(session, manifest, probingOf(controls, code))
      : summarizeScan(session, manifest, controls, code),
  );
}
