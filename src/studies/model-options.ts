// The options that `run` and `scan` share.
import type { ModelOptions } from '../mcmc/options.js';
import { parseModel, withoutCode, type Model } from '../mcmc/parameters.js';

export interface StudyModelOptions extends ModelOptions {
  /** Default: a new folder under runs/. */
  out?: string;
}

export function resolveModel(options: ModelOptions): Promise<Model> {
  return Promise.resolve(parseModel(withoutCode(options)));
}
