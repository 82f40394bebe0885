// `resume`: goes on with a run, scan or estimate from its last checkpoints, or makes it longer.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { uniqBy } from 'es-toolkit/array';
import { checkRunnable } from '../mcmc/chain-spec.js';
import { parseModel, sweepsSchema } from '../mcmc/model.js';
import { checkCode, codeOptions, type UserCode } from '../mcmc/user-code.js';
import type { Communicator } from '../parallel/communicator.js';
import { journalPathOf, withChainReader } from '../storage/chain-reader.js';
import {
  modelsOf,
  plannedChains,
  precisionSchema,
  readManifest,
  writeManifest,
  type EstimateManifest,
  type Manifest,
} from '../storage/manifest.js';
import { openStudy } from '../storage/open-study.js';
import { lockFolder, withManifestLock } from '../storage/study-folder.js';
import { InputError } from '../support/errors.js';
import { option, type Given } from '../support/options.js';
import { parseValue, pathSchema, refuseUnknownKeys } from '../support/validation.js';
import { refuseOneBeta } from './plan/scan-plan.js';
import { sampleStudy, type StudyResult } from './sample-study.js';
import { controlOptions, sharingOptions, withControls, type Controls } from './workers/controls.js';

export const resumeOptions = {
  sweeps: option(sweepsSchema, 'the new total of sweeps after the warm-up'),
  precision: option(
    precisionSchema,
    'go on until beta_c, or the answer of an estimate, has this relative error',
  ),
  ...codeOptions,
  ...controlOptions,
  ...sharingOptions,
};

export type ResumeOptions = Given<typeof resumeOptions>;

function setLength(dir: string, manifest: Manifest, sweeps: number): void {
  if (manifest.kind === 'estimate')
    throw new InputError(`${dir} holds an estimate, which chooses its own sweeps: give precision instead`);
  if (modelsOf(manifest).every((model) => model.sweeps === sweeps)) return;
  if (manifest.kind === 'run' && manifest.parameters.ramp)
    throw new InputError(
      `the ramp of ${dir} is spread over its sweeps, so they cannot change; go on with run --start`,
    );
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
  manifest.extended = true;
  writeManifest(dir, manifest, 'shared');
}

/** Attempts that were sized for a finer precision need not be finished. */
function reopen(dir: string, manifest: EstimateManifest, precision: number): void {
  manifest.closed = false;
  if (precision < manifest.parameters.precision) return;
  const finished = new Set(openStudy(dir).chains.flatMap(({ file, complete }) => (complete ? file : [])));
  for (const { file, attempt } of plannedChains(manifest)) if (!finished.has(file)) attempt!.role = 'dropped';
}

function setPrecision(dir: string, manifest: Manifest, precision: number): void {
  if (manifest.kind === 'run')
    throw new InputError(`precision is that of a scan's beta_c, and ${dir} holds a run: give sweeps instead`);
  if (manifest.kind === 'scan') refuseOneBeta(manifest.points[0].betas);
  if (manifest.parameters.precision === precision) return;
  if (manifest.kind === 'estimate') reopen(dir, manifest, precision);
  manifest.parameters.precision = precision;
  writeManifest(dir, manifest, 'shared');
}

function noteMissing(dir: string, manifest: Manifest, { note }: Controls): void {
  const paths = plannedChains(manifest).map(({ file }) => join(dir, file));
  const [first, ...others] = paths.filter((path) => !existsSync(path) && !existsSync(journalPathOf(path)));
  if (!first) return;
  const subject = others.length > 0 ? `${first} and ${others.length} more are` : `${first} is`;
  note(`${subject} missing, and will be computed from the start`);
}

async function resumeOnRoot(
  comm: Communicator,
  controls: Controls,
  code: UserCode,
  dir: string,
  { sweeps, precision }: Pick<ResumeOptions, 'sweeps' | 'precision'>,
) {
  parseValue(resumeOptions.precision, precision, 'precision');
  parseValue(resumeOptions.sweeps, sweeps, 'sweeps');
  const found = readManifest(parseValue(pathSchema, dir, 'the folder'));
  const [model] = modelsOf(found);
  checkCode(model, code);
  for (const { spec } of uniqBy(plannedChains(found), (chain) => chain.spec.method)) checkRunnable(spec);
  const shared = controls.shard !== undefined;
  if (shared && found.kind !== 'scan')
    throw new InputError(
      `only a scan can be shared out, and ${dir} holds ${found.kind === 'run' ? 'a run' : 'an estimate'}`,
    );

  const unlock = lockFolder(dir, controls.shard);
  try {
    // Read again: it may have been extended before we had the lock.
    const load = () => {
      const manifest = readManifest(dir);
      if (precision !== undefined) setPrecision(dir, manifest, precision);
      if (sweeps !== undefined) setLength(dir, manifest, sweeps);
      return manifest;
    };
    const manifest = shared ? await withManifestLock(dir, load, controls.signal) : load();
    if (!shared) noteMissing(dir, manifest, controls);
    return await sampleStudy(comm, controls, code, { dir, manifest });
  } finally {
    unlock();
  }
}

/** Ends with exactly the rows that an uninterrupted study would have. */
export async function resume(dir: string, options: ResumeOptions = {}): Promise<StudyResult> {
  refuseUnknownKeys(options, resumeOptions);
  return withControls(options, (comm, controls, { sweeps, precision, action, observables }) => {
    const code = { action, observables };
    return comm.isRoot
      ? resumeOnRoot(comm, controls, code, dir, { sweeps, precision })
      : sampleStudy(comm, controls, code);
  });
}
