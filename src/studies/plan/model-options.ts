// The options that `run` and `scan` share.
import type { ModelOptions } from '../../mcmc/options.js';
import { parseModel, withoutCode, type Model } from '../../mcmc/model.js';
import { withScaleFileRead, withStartRead, type StartFileOptions } from './start-file.js';

export interface StudyModelOptions extends Omit<ModelOptions, 'start'>, StartFileOptions {
  /** Default: a new folder under runs/. */
  out?: string;
}

/** Reads the files that the options name, so that a stored model needs none. */
export async function resolveModel(options: Omit<StudyModelOptions, 'out'>): Promise<Model> {
  return parseModel(withoutCode(await withScaleFileRead(await withStartRead(options))));
}
