// The analysis that ends a scan.
import { analyzeStudies, unfinishedAmong } from '../analysis/analyze-studies.js';
import type { Analysis } from '../analysis/tables/results.js';
import type { UserCode } from '../mcmc/user-code.js';
import { modelsOf, type ScanManifest } from '../storage/manifest.js';
import { openStudy } from '../storage/open-study.js';
import { writeProbes } from '../storage/probe-file.js';
import { pathWord } from '../support/shell-word.js';
import { probingForPlans, probingOf } from './run-summary.js';
import type { Controls } from './workers/controls.js';
import type { SessionResult } from './workers/session.js';

/** A scan that was stopped, or is one shard of several, has no analysis and no transitions: call `analyze`. */
export interface ScanResult extends SessionResult, Partial<Analysis> {
  kind: 'scan';
  seed: string;
  transitions: Analysis['transitions'];
  findings: Analysis['findings'];
  next: Analysis['next'];
}

export async function summarizeScan(
  session: SessionResult,
  manifest: ScanManifest,
  controls: Controls,
  code: UserCode,
): Promise<ScanResult> {
  const [{ seed, convention }] = modelsOf(manifest);
  const head = { kind: 'scan' as const, ...session, seed, convention };
  if (session.stopped || controls.shard) {
    const findings = unfinishedAmong([openStudy(session.out)]);
    const next = [session.stopped || findings.length > 0 ? 'resume' : 'analyze', pathWord(session.out)];
    return { ...head, start_check: 'unchecked', transitions: [], findings, next };
  }
  const { writeDensityOfStates } = await import('../analysis/tables/write-tables.js');
  const study = openStudy(session.out);
  const analysis = await analyzeStudies([study], {
    signal: controls.signal,
    onProgress: controls.onProgress,
    probing: (manifest.widens || manifest.parameters.precision ? probingForPlans : probingOf)(controls, code),
  });
  writeProbes(session.out, study.probes);
  writeDensityOfStates(analysis, session.out);
  return { ...head, ...analysis };
}
