// The analysis that ends a scan.
import type { Analysis } from '../analysis/tables/results.js';
import type { UserCode } from '../mcmc/user-code.js';
import { modelsOf, type ScanManifest } from '../storage/manifest.js';
import { openStudy } from '../storage/open-study.js';
import { writeProbes } from '../storage/probe-file.js';
import { probingOf } from './run-summary.js';
import type { Controls } from './workers/controls.js';
import type { SessionResult } from './workers/session.js';

/** A scan that was stopped, or is one shard of several, has no analysis and no transitions: call `analyze`. */
export interface ScanResult extends SessionResult, Partial<Analysis> {
  kind: 'scan';
  seed: string;
  transitions: Analysis['transitions'];
}

export async function summarizeScan(
  session: SessionResult,
  manifest: ScanManifest,
  controls: Controls,
  code: UserCode,
): Promise<ScanResult> {
  const [{ seed, convention }] = modelsOf(manifest);
  const head = { kind: 'scan' as const, ...session, seed, convention };
  if (session.stopped || controls.shard) return { ...head, start_check: 'unchecked', transitions: [] };
  const { analyzeStudies } = await import('../analysis/analyze-studies.js');
  const { writeDensityOfStates } = await import('../analysis/tables/write-tables.js');
  const study = openStudy(session.out);
  const analysis = await analyzeStudies([study], {
    signal: controls.signal,
    probing: probingOf(controls, code),
  });
  writeProbes(session.out, study.probes);
  writeDensityOfStates(analysis, session.out);
  return { ...head, ...analysis };
}
