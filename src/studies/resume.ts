// `resume`: goes on with a run or scan from its last checkpoints, or makes it longer.
import { join } from 'node:path';
import * as v from 'valibot';
import type { UserCode } from '../mcmc/options.js';
import { checkCode, parseModel, sweepsSchema } from '../mcmc/parameters.js';
import { withChainReader } from '../storage/chain-reader.js';
import { modelsOf, plannedChains, readManifest, writeManifest, type Manifest } from '../storage/manifest.js';
import { lockFolder, withManifestLock } from '../storage/study-folder.js';
import { InputError } from '../support/errors.js';
import { refuseUnknownKeys } from '../support/nearest.js';
import { parseValue } from '../support/validation.js';
import { CONTROL_KEYS, SHARING_KEYS, folderSchema, takeControls } from './controls.js';
import type { ControlOptions, SharingOptions } from './controls.js';
import { summarizeRun, type RunResult } from './run-summary.js';
import { summarizeScan, type ScanResult } from './scan-summary.js';
import { runSession } from './session.js';

export interface ResumeOptions extends ControlOptions, SharingOptions, UserCode {
  /** The new total of sweeps after the warm-up. */
  sweeps?: number;
}

function setLength(dir: string, manifest: Manifest, sweeps: number): void {
  if (modelsOf(manifest).every((model) => model.sweeps === sweeps)) return;
  for (const { file, spec } of plannedChains(manifest)) {
    parseModel({ ...spec.model, sweeps });
    const at = withChainReader(join(dir, file), spec, (reader) => reader.checkpoint);
    const begun = at ? at.sweep + (at.step > 0 ? 1 : 0) - spec.model.warmup : 0;
    if (begun > sweeps) {
      throw new InputError(`sweeps is the new total, and cannot be ${sweeps}: ${file} already has ${begun}`);
    }
  }
  for (const model of modelsOf(manifest)) model.sweeps = sweeps;
  manifest.parameters.sweeps = sweeps;
  writeManifest(dir, manifest);
}

/** Ends with exactly the rows that an uninterrupted study would have. */
export async function resume(dir: string, options: ResumeOptions = {}): Promise<RunResult | ScanResult> {
  const known = ['sweeps', 'action', 'observables', ...CONTROL_KEYS, ...SHARING_KEYS];
  refuseUnknownKeys(Object.keys(options), known, 'the options');
  const [controls, { sweeps, ...code }] = takeControls(options);
  parseValue(v.optional(sweepsSchema), sweeps, 'sweeps');
  const found = readManifest(parseValue(folderSchema, dir, 'the folder'));
  const [model] = modelsOf(found);
  checkCode(model, code);
  const shared = controls.shard !== undefined;
  if (shared && found.kind === 'run')
    throw new InputError(`only a scan can be shared out, and ${dir} holds a run`);

  const unlock = lockFolder(dir, shared);
  try {
    // Read again: it may have been extended before we had the lock.
    const load = () => {
      const manifest = readManifest(dir);
      if (sweeps !== undefined) setLength(dir, manifest, sweeps);
      return manifest;
    };
    const manifest = shared ? await withManifestLock(dir, load, controls.signal) : load();
    const session = await runSession(dir, manifest, controls, code);
    return manifest.kind === 'run'
      ? summarizeRun(session, manifest)
      : await summarizeScan(session, manifest, controls);
  } finally {
    unlock();
  }
}
