// How the rows of a method become numbers, and which checks they need beside the general ones.
import type { Landmark } from '../../mcmc/methods/method.js';
import type { StoredChain } from '../../storage/study.js';
import type { Known } from '../chains/known.js';
import type { Probing } from '../chains/starts.js';
import type { Survey } from '../chains/survey.js';
import type { Check } from '../checks/check.js';
import type { Reweighted } from '../reweighting/reweighted.js';
import type { ChainRow } from '../tables/results.js';

export interface Estimator {
  checks?: Check[];
  /** Densities of states, in ascending order of β. There are none while the rows are too few. */
  reweight(surveys: readonly Survey[], signal?: AbortSignal): Promise<Reweighted[]>;
  /** Whether a chain's rows at this β must reach equilibrium by themselves, as all do by default. */
  standsAlone?: (chain: StoredChain, beta: number) => boolean;
  /** Where its walkers cross between the phases: the levels that they must reach, found without their rows. */
  landmarks?(surveys: readonly Survey[], known: Known, probing: Probing): Promise<Landmark[]>;
  /** Its own columns in the table of chains. */
  describe?(survey: Survey, signal?: AbortSignal): Promise<Partial<ChainRow>>;
}
