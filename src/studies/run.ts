// `run`: chains at one β, or under a quench or a ramp, logged to a folder.
import { makeFolder } from '../io/atomic-file.js';
import { RUN_STREAM, plainChain } from '../mcmc/chain-spec.js';
import { betaOptions, takeBetas, type BetaOptions } from '../mcmc/drive.js';
import { modelOf } from '../mcmc/model.js';
import { chainsSchema, writeManifest, type RunManifest } from '../storage/manifest.js';
import { lockFolder, makeDefaultFolder, refuseExistingStudy } from '../storage/study-folder.js';
import { option, splitOptions, type Given } from '../support/options.js';
import { pathSchema, refuseUnknownKeys } from '../support/validation.js';
import { studyModelOptions } from './plan/model-files.js';
import { withStartsRead, type WithStartList } from './plan/start-list.js';
import { probingOf, summarizeRun, type RunResult } from './run-summary.js';
import { controlOptions, takeControls } from './workers/controls.js';
import { runSession } from './workers/session.js';

const ofRun = {
  chains: option(chainsSchema, 'independent chains, run on all cores', 1),
  out: option(pathSchema, 'the folder to create (default: a new one under runs/)'),
};

export const runOptions = { ...betaOptions, ...ofRun, ...studyModelOptions, ...controlOptions };
export type RunOptions = WithStartList<Given<typeof runOptions>>;

/** Resolves when the run is finished, and also when `signal` or `maxTime` stops it: see `stopped`. */
export async function run(options: RunOptions): Promise<RunResult> {
  refuseUnknownKeys({ ...options }, runOptions);
  const [controls, rest] = takeControls({ ...options });
  const [betas, unread] = takeBetas(rest);
  const [given, starts] = await withStartsRead<Omit<Given<typeof runOptions>, keyof BetaOptions>>(
    unread,
    controls.note,
  );
  const [{ out: folder, chains }, asked] = splitOptions(ofRun, given);
  const model = modelOf(asked);
  const { columns, moves } = plainChain(model, betas.beta, RUN_STREAM, 0, betas);
  const manifest: RunManifest = {
    kind: 'run',
    parameters: { ...model, ...betas, chains },
    columns,
    starts,
    moves,
  };

  const dir =
    folder ?? makeDefaultFolder(`${model.ensemble}-n${model.n}-${betas.ramp ? 'ramp' : `beta${betas.beta}`}`);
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
