// `run`: canonical chains at one β, logged to a folder.
import { makeFolder } from '../io/atomic-file.js';
import { RUN_STREAM, plainChain } from '../mcmc/chain-spec.js';
import { modelOf } from '../mcmc/model.js';
import { chainsSchema, writeManifest, type RunManifest } from '../storage/manifest.js';
import { lockFolder, makeDefaultFolder, refuseExistingStudy } from '../storage/study-folder.js';
import { option, required, splitOptions, type Given } from '../support/options.js';
import { finiteNumber, pathSchema, refuseUnknownKeys } from '../support/validation.js';
import { studyModelOptions, withFilesRead } from './plan/model-files.js';
import { takeStartList, type WithStartList } from './plan/start-list.js';
import { probingOf, summarizeRun, type RunResult } from './run-summary.js';
import { controlOptions, takeControls } from './workers/controls.js';
import { runSession } from './workers/session.js';

const ofRun = {
  beta: required(finiteNumber, 'the inverse temperature'),
  chains: option(chainsSchema, 'independent chains, run on all cores', 1),
  out: option(pathSchema, 'the folder to create (default: a new one under runs/)'),
};

export const runOptions = { ...ofRun, ...studyModelOptions, ...controlOptions };
export type RunOptions = WithStartList<Given<typeof runOptions>>;

/** Resolves when the run is finished, and also when `signal` or `maxTime` stops it: see `stopped`. */
export async function run(options: RunOptions): Promise<RunResult> {
  refuseUnknownKeys({ ...options }, runOptions);
  const [given, starts] = takeStartList<Given<typeof runOptions>>({ ...options });
  const [controls, rest] = takeControls(given);
  const [{ out: folder, ...own }, asked] = splitOptions(ofRun, rest);
  const model = modelOf(await withFilesRead(asked, controls.note));
  const { columns, moves } = plainChain(model, own.beta, RUN_STREAM);
  const manifest: RunManifest = { kind: 'run', parameters: { ...model, ...own }, columns, starts, moves };

  const dir = folder ?? makeDefaultFolder(`${model.ensemble}-n${model.n}-beta${own.beta}`);
  makeFolder(dir);
  const unlock = lockFolder(dir, false);
  try {
    refuseExistingStudy(dir);
    writeManifest(dir, manifest, 'new');
    return await summarizeRun(
      await runSession(dir, manifest, controls, asked),
      manifest,
      probingOf(controls, asked),
    );
  } finally {
    unlock();
  }
}
