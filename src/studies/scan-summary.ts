// The analysis that ends a scan.
import type { Analysis } from '../analysis/tables/results.js';
import { modelsOf, type ScanManifest } from '../storage/manifest.js';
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
  { shard, signal }: Controls,
): Promise<ScanResult> {
  const [{ seed, convention }] = modelsOf(manifest);
  const head = { kind: 'scan' as const, ...session, seed, convention };
  if (session.stopped || shard) return { ...head, transitions: [] };
  const { analyze } = await import('../analysis/analyze.js');
  const { writeDensityOfStates } = await import('../analysis/tables/write-tables.js');
  const analysis = await analyze(session.out, { signal });
  writeDensityOfStates(analysis, session.out);
  return { ...head, ...analysis };
}
