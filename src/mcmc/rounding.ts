// The Metropolis test holds the weights of an action in fixed point (core/mcmc/fixed_weights.hpp). Beside a very
// large weight, a small one loses its digits.
import { InputError } from '../support/errors.js';
import { formatNumber } from '../support/text-table.js';
import type { Model } from './model.js';

const BITS = 29;
/** Of ln of a state's weight, as an abundance changes by n. */
const TOLERANCE = 1e-3;
/** A weight that keeps this precision is as good as given, at any β. */
const RELATIVE_TOLERANCE = 1e-6;

/** Why chains with the user's own weights would sample another action at these β, if they would. */
export function roundingFault({ action, n }: Model, betas: readonly number[]): string | undefined {
  if (typeof action !== 'object') return undefined;
  const weights = action.weights.slice(0, n - 1);
  const largest = weights.reduce((most, weight) => (Math.abs(weight) > Math.abs(most) ? weight : most), 0);
  const unit = 2 ** (Math.floor(Math.log2(Math.abs(largest))) + 1 - BITS);
  const beta = Math.max(...betas.map(Math.abs));
  const size = weights.findIndex((weight) => {
    const lost = Math.abs(weight - unit * Math.round(weight / unit));
    return beta * lost * n > TOLERANCE && lost > RELATIVE_TOLERANCE * Math.abs(weight);
  });
  if (size < 0) return undefined;
  return (
    `the weights span too wide a range: beside ${largest}, the weight ${weights[size]} of size ${size} is held only to ` +
    `±${formatNumber(unit / 2, 2)}; make the largest smaller, or give the action as a function`
  );
}

export function refuseRounding(model: Model, betas: readonly number[]): void {
  const fault = roundingFault(model, betas);
  if (fault) throw new InputError(fault);
}
