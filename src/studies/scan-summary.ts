import type { ScanManifest } from '../storage/manifest.js';
import type { Controls } from './controls.js';
import type { SessionResult } from './session.js';

export interface ScanResult extends SessionResult {
  kind: 'scan';
}

export function summarizeScan(
  session: SessionResult,
  manifest: ScanManifest,
  controls: Controls,
): Promise<ScanResult> {
  void [manifest, controls];
  return Promise.resolve({ kind: 'scan', ...session });
}
