// What a drawing says of a chain's state.
import { omit } from 'es-toolkit/object';
import type { GivenSet } from '../../counting/given-set.js';
import { Configuration, settingOf } from '../../mcmc/configuration.js';
import { movesOf, parseModel } from '../../mcmc/model.js';
import { InputError } from '../../support/errors.js';
import { betaLabel, numberLabel } from '../drawing/labels.js';

/** Empty for an action function, and for a file that names no whole model. */
function actionLabel(parameters: Record<string, unknown>, state: Float64Array): string[] {
  try {
    const model = parseModel(omit(parameters, ['beta', 'method', 'ramp', 'rampSweeps', 'warmupBeta']));
    if (model.action === 'function') return [];
    const configuration = new Configuration(settingOf(model, movesOf(model), {}), state, 0);
    const { action } = configuration.snapshot();
    configuration.close();
    return [
      `S = ${numberLabel(action, 5)} (${model.action ? 'own action' : `ε = ${model.epsilon}, ${model.convention}`})`,
    ];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

export function captionOf({ n, state, provenance }: GivenSet): string {
  const beta = Number.isFinite(state!.beta) ? [betaLabel(state!.beta)] : [];
  return [`N = ${n}`, ...beta, ...actionLabel(provenance?.parameters ?? {}, state!.numbers)].join(', ');
}
