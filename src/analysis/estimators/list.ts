// The list of estimators, by the names that methods give, and the list of all checks.
import { METHODS, type MethodName } from '../../mcmc/method-list.js';
import type { Check } from '../checks/check.js';
import { GENERAL_CHECKS } from '../checks/list.js';
import { multiHistogram } from '../reweighting/multi-histogram.js';
import { drags } from './drags/drags.js';
import type { Estimator } from './estimator.js';
import { ladder } from './ladder.js';

export const ESTIMATORS: Record<string, Estimator> = {
  canonical: { reweight: multiHistogram },
  ladder,
  walker: {
    reweight: multiHistogram,
    landmarks: (surveys) => Promise.resolve(surveys.flatMap(({ chain }) => chain.landmarks ?? [])),
  },
  drags,
};

export const estimatorOf = (method: MethodName): Estimator =>
  ESTIMATORS[METHODS[method].estimator ?? 'canonical'];

export const checksOf = (estimators: readonly Estimator[] = Object.values(ESTIMATORS)): Check[] => [
  ...new Set([...GENERAL_CHECKS, ...estimators.flatMap(({ checks = [] }) => checks)]),
];
