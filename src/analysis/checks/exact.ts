// Exact results that the rows must not break.
import { roundingFault } from '../../mcmc/rounding.js';
import { favouredAt } from '../chains/known.js';
import type { Estimate } from '../statistics/jackknife.js';
import { OTHER_METHOD, type Check, type Readout } from './check.js';
import { MIN_SAMPLES } from './samples.js';

const past = ({ mean, error }: Estimate, side: number, bound: number, cause: string): Readout => ({
  statistic: (Math.sign(side) * (mean! - bound)) / Math.hypot(error ?? 0, 1e-9 * mean!) || 0,
  detail: { bound, cause },
});

export const impossible: Check = {
  code: 'impossible',
  meaning: 'a number breaks the bound on the entropy, or the closed form of the mean action at β = 0',
  statistic: 'by how many errors',
  most: 5,
  remedy: OTHER_METHOD,
  againstStarts: true,
  reads: {
    beta({ known, beta, action, point, part }) {
      const [{ freeAction: free, logStates }, start] = [known, favouredAt(known, beta)];
      if (!action?.samples || !(point || (part!.of.sampled[0] <= beta && beta <= part!.of.sampled[1])))
        return false;
      return [
        // The free energy lies below the action of any one state, and the entropy below ln of the number of states.
        start &&
          !!logStates &&
          past(action, beta, start.action + logStates / beta, `the state "${start.name}"`),
        // The mean action falls as β rises.
        free !== undefined &&
          !!action.error &&
          action.samples >= MIN_SAMPLES &&
          past(action, beta || action.mean! - free, free, 'beta = 0'),
      ];
    },
    number: ({ observable, at: { known }, ...estimate }) =>
      observable === 'log_g' && past(estimate, -1, -(known?.logStates ?? Infinity), 'a single state'),
  },
  says: ({ observable = 'action', bound, cause }) =>
    `out of equilibrium: ${observable} lies past ${bound}, the bound that ${cause} sets`,
};

export const roundedWeights: Check = {
  code: 'rounded-weights',
  meaning: 'your weights span too wide a range for fixed point. Make the largest smaller, or give a function',
  statistic: 'the number of chains that sampled another action than the logged one',
  most: 0,
  remedy: { kind: 'none' },
  reads: {
    system: ({ used }) => ({
      statistic: used.filter(
        ({ chain: { origin } }) => origin && roundingFault(origin.spec.model, origin.spec.betas),
      ).length,
    }),
  },
};
