// The checks that serve every method. An estimator adds its own.
import { someOf } from '../../support/lists.js';
import { betasDisagree, rHat, startsDisagree } from './agreement.js';
import type { Check } from './check.js';
import { impossible, roundedWeights } from './exact.js';
import { noMaximum, rivalMaximum } from './maxima.js';
import { extrapolated, noOverlap, unsolved } from './reweighting.js';
import { fewRoundTrips, fewSamples, frozen, rareStates } from './samples.js';

const unfinished: Check = {
  code: 'unfinished',
  meaning: 'the study was stopped, or is still running, so its numbers are those of the rows so far',
  statistic: 'the number of chains that have not ended, or 1 between two rounds',
  most: 0,
  remedy: { kind: 'resume' },
  reads: {
    study: ({ dir: file, chains, complete, missing = [] }) => ({
      statistic: chains.filter((chain) => !chain.complete).length + missing.length || Number(!complete),
      file,
      detail: { missing: someOf(missing) },
    }),
  },
  says: ({ file, missing }) =>
    `${file} is not finished; these are the rows stored so far${missing && `, without ${missing} (missing or not begun)`}`,
};

const leftOut: Check = {
  code: 'left-out',
  meaning:
    'values that are not finite are left out of a mean, and so is a chain that repeats another of its seed',
  statistic: 'their number',
  most: 0,
  reads: {
    number: ({ skipped }) => skipped && { statistic: skipped[0], detail: { all: skipped[1] } },
    chain: ({ isRepeat }) => ({ statistic: Number(isRepeat) }),
  },
  says: ({ statistic, file, all }) =>
    file
      ? 'counted once: it moves in step with another chain of its seed'
      : `${statistic} of ${all} values are not finite and were left out`,
};

export const GENERAL_CHECKS: Check[] = [
  ...[unfinished, roundedWeights, impossible, startsDisagree, noOverlap, unsolved, fewRoundTrips, rHat],
  ...[betasDisagree, extrapolated, fewSamples, frozen, rareStates, noMaximum, rivalMaximum, leftOut],
];
