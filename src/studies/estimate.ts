// `estimate`: samples whatever a question needs, until it is answered.
import { makeFolder } from '../io/atomic-file.js';
import { mpiOptions } from '../parallel/all-ranks.js';
import type { Communicator } from '../parallel/communicator.js';
import { writeManifest } from '../storage/manifest.js';
import { lockFolder, makeDefaultFolder, refuseExistingStudy } from '../storage/study-folder.js';
import { option, type Given } from '../support/options.js';
import { parseValue, pathSchema, refuseUnknownKeys } from '../support/validation.js';
import { questionOptions, requestEstimate, type QuestionOptions } from './estimate/request.js';
import type { EstimateResult } from './estimate/summary.js';
import { sampleStudy } from './sample-study.js';
import { controlOptions, withControls, type Controls } from './workers/controls.js';

export const estimateOptions = {
  ...questionOptions,
  out: option(pathSchema, 'the folder to create (default: a new one under runs/)'),
  ...controlOptions,
  ...mpiOptions,
};

export type EstimateOptions = Given<typeof estimateOptions>;

async function estimateOnRoot(comm: Communicator, controls: Controls, asked: QuestionOptions, out?: string) {
  const manifest = await requestEstimate(asked, controls.note);
  const dir = parseValue(estimateOptions.out, out, 'out') ?? makeDefaultFolder('estimate');
  makeFolder(dir);
  const unlock = lockFolder(dir);
  try {
    refuseExistingStudy(dir);
    writeManifest(dir, manifest, 'new');
    return await sampleStudy(comm, controls, asked, { dir, manifest });
  } finally {
    unlock();
  }
}

/**
 * Finds the transition, or with `beta` the means, and chooses the methods and the lengths by itself. It resolves also
 * when there is no answer, or `signal` or `maxTime` stops it: see `precision_reached`.
 */
export async function estimate(options: EstimateOptions = {}): Promise<EstimateResult> {
  refuseUnknownKeys(options, estimateOptions);
  const result = await withControls(options, (comm, controls, { out, ...asked }) =>
    comm.isRoot ? estimateOnRoot(comm, controls, asked, out) : sampleStudy(comm, controls, asked),
  );
  return result as EstimateResult;
}
