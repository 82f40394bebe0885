// `run`: canonical chains at one β, logged to a folder.
import * as v from 'valibot';
import { modelKeys } from '../mcmc/model.js';
import { chainsSchema, writeManifest, type RunManifest } from '../storage/manifest.js';
import { lockFolder, makeDefaultFolder, makeFolder, refuseExistingStudy } from '../storage/study-folder.js';
import { refuseUnknownKeys } from '../support/nearest.js';
import { finiteNumber, parseOptions } from '../support/validation.js';
import { CONTROL_KEYS, folderSchema, takeControls, type ControlOptions } from './workers/controls.js';
import { resolveModel, type StudyModelOptions } from './plan/model-options.js';
import { summarizeRun, type RunResult } from './run-summary.js';
import { runSession } from './workers/session.js';

export interface RunOptions extends StudyModelOptions, ControlOptions {
  beta: number;
  /** Independent chains, run side by side. Default 1. */
  chains?: number;
}

const runEntries = { beta: finiteNumber, chains: v.optional(chainsSchema, 1), out: v.optional(folderSchema) };

/** Resolves when the run is finished, and also when `signal` or `maxTime` stops it: see `stopped`. */
export async function run(options: RunOptions): Promise<RunResult> {
  const given = { ...options };
  refuseUnknownKeys(
    Object.keys(given),
    [...Object.keys(runEntries), ...modelKeys(), ...CONTROL_KEYS],
    'the options',
  );
  const [controls, { beta, chains, out, ...modelOptions }] = takeControls(given);
  const { out: folder, ...own } = parseOptions(runEntries, { beta, chains, out });
  const model = await resolveModel(modelOptions);
  const manifest: RunManifest = { kind: 'run', parameters: { ...model, ...own } };

  const dir = folder ?? makeDefaultFolder(`${model.ensemble}-n${model.n}-beta${own.beta}`);
  makeFolder(dir);
  const unlock = lockFolder(dir, false);
  try {
    refuseExistingStudy(dir);
    writeManifest(dir, manifest);
    return summarizeRun(await runSession(dir, manifest, controls, modelOptions), manifest);
  } finally {
    unlock();
  }
}
