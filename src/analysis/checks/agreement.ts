// Groups of rows that should agree.
import { isEntry } from '../../observables/entries.js';
import { SIGNIFICANCE, errorsApart } from '../chains/starts.js';
import { MAX_RHAT } from '../statistics/rhat.js';
import { OTHER_METHOD, longer, type Check } from './check.js';
import { MAX_KURTOSIS } from './samples.js';

export const startsDisagree: Check = {
  code: 'starts-disagree',
  meaning: 'chains, probes or replicates from different starts come to different means',
  statistic: 'their distance in errors',
  most: SIGNIFICANCE,
  remedy: OTHER_METHOD,
  againstStarts: true,
  reads: {
    beta: ({ point }) => point?.differences,
    number: ({ observable, at: { beta, replicates = [] }, ...own }) =>
      replicates
        .filter((other) => other.observable === observable && other.beta === beta)
        .map((other) => {
          const detail = { mean: own.mean!, other: other.mean! };
          return { statistic: errorsApart(own, other), file: other.file, detail };
        }),
  },
  says: ({ observable, mean, other, start }) =>
    `not thermalized, the chains disagree: ${observable} is ${mean}, and ${other} ${start ? `from the ${start} start` : 'in a replicate'}`,
};

export const rHat: Check = {
  code: 'r-hat',
  meaning: 'the chains at one β, or the halves of a chain, do not sample the same distribution',
  statistic: 'the rank-normalised split R-hat (Vehtari et al., arXiv:1903.08008)',
  most: MAX_RHAT,
  remedy: longer(),
  reads: { number: ({ rhat }) => rhat !== undefined && { statistic: rhat } },
  says: ({ observable, statistic }) =>
    `the chains disagree in ${observable}, or their halves (R-hat ${statistic})`,
};

export const betasDisagree: Check = {
  code: 'betas-disagree',
  meaning: 'a plain average contradicts the rows at other β, so some rows are not in equilibrium',
  statistic: 'its distance from the reweighted value, in errors',
  most: SIGNIFICANCE,
  remedy: longer(),
  reads: {
    beta: ({ point, part, beta }) =>
      [...(point?.standsAlone && part && part.of.sources.length > 1 ? part.at(beta) : [])].map(
        ([observable, pooled]) => {
          const own = point!.quantities.get(observable)!;
          // The pooled value holds these rows, so it adds no error of its own unless that is the larger.
          const statistic = errorsApart(own, {
            ...pooled,
            error: pooled.error! > own.error! ? pooled.error : 0,
          });
          return (
            !isEntry(observable) && !!own.error && own.kurtosis < MAX_KURTOSIS && { observable, statistic }
          );
        },
      ),
  },
};
