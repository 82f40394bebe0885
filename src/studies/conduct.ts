// Samples a study on every rank, and summarises it on the first.
import type { UserCode } from '../mcmc/options.js';
import type { Team } from '../mpi/team.js';
import { manifestPathIn, type Manifest } from '../storage/manifest.js';
import { InputError } from '../support/errors.js';
import type { Controls } from './controls.js';
import { summarizeRun, type RunResult } from './run-summary.js';
import { summarizeScan, type ScanResult } from './scan-summary.js';
import { runSession } from './session.js';

interface OpenStudy {
  dir: string;
  manifest: Manifest;
}

/** Collective. The leader, which has checked the options and holds the folder's lock, gives the `study`. */
export async function conductStudy(
  team: Team,
  controls: Controls,
  code: UserCode,
  study?: OpenStudy,
): Promise<RunResult | ScanResult> {
  const { dir, manifest } = await team.fromLeader(() => study as OpenStudy);
  if (!manifestPathIn(dir)) throw new InputError(`${dir} must be on a file system that all ranks share`);
  const session = await runSession(dir, manifest, controls, code, team);
  return team.fromLeader<RunResult | ScanResult>(() =>
    manifest.kind === 'run' ? summarizeRun(session, manifest) : summarizeScan(session, manifest, controls),
  );
}
