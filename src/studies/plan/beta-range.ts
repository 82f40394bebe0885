// Chooses β values that bracket the transition, when the user gives none.
import { publishedBetaC } from '../../mcmc/ensembles/2d-order/published-fit.js';
import { sampleStream } from '../../mcmc/engine.js';
import type { StartName } from '../../mcmc/ensembles/ensemble.js';
import type { UserCode } from '../../mcmc/options.js';
import type { Model } from '../../mcmc/model.js';
import { Simulation } from '../../mcmc/simulation.js';
import { InputError } from '../../support/errors.js';
import type { Controls } from '../workers/controls.js';

export const BETA_COUNT = 11;
/**
 * Tight on the cold side, which is slow to sample. Past the fit's largest size, N = 90, the transition rises above
 * it: the entropy that the cold phase gives up grows as N ln N.
 */
const aroundFit = (n: number) => [0.75, (1.2 + 3 / n) * Math.max(1, Math.log(n) / Math.log(90))];
const PILOT_SWEEPS = 400;
const PILOT_FACTOR = 1.25;
const MAX_PILOT_STEPS = 40;

/** Where the fit was made. Below N = 30 its 1/N² term takes over. */
const fitApplies = ({ ensemble, dim, action, n, epsilon }: Model) =>
  ensemble === '2d-order' && dim === 2 && action === undefined && n >= 30 && epsilon >= 0.1 && epsilon <= 0.5;

/** The β up to which a layered start melts, and the β from which it stays cold, each widened. */
async function pilotRange(model: Model, code: UserCode, { kernel, signal }: Controls): Promise<number[]> {
  const simulationAt = (beta: number, start: StartName) => {
    const pilot = {
      ...model,
      start,
      warmup: PILOT_SWEEPS / 2,
      sweeps: PILOT_SWEEPS / 2,
      thin: 1,
      record: [],
    };
    const spec = {
      model: pilot,
      method: 'independent' as const,
      betas: [beta],
      purpose: `pilot/${beta}`,
      index: 0,
    };
    return new Simulation(spec, { action: code.action, kernel });
  };
  const meanAction = async (beta: number, start: StartName) => {
    let sum = 0;
    await sampleStream(simulationAt(beta, start), { signal }).forEach(({ warmup, action }) => {
      if (!warmup) sum += action;
    });
    signal?.throwIfAborted();
    return sum / (PILOT_SWEEPS / 2);
  };

  const hot = await meanAction(0, 'random');
  const gap = hot - simulationAt(0, 'layers').walkers[0].configuration.action;
  const failure = new InputError(
    `a pilot run found no transition for n = ${model.n}, epsilon = ${model.epsilon}: give beta`,
  );
  if (!(gap > 0)) throw failure;
  // No ordered phase can win before it gains about one unit of entropy for each element.
  let beta = (0.25 * model.n) / gap;
  let melted = beta;
  for (let step = 0; step < MAX_PILOT_STEPS; step++, beta *= PILOT_FACTOR) {
    const depth = (hot - (await meanAction(beta, 'layers'))) / gap;
    if (depth < 0.25) melted = beta;
    if (depth > 0.75) return [melted / PILOT_FACTOR, beta * PILOT_FACTOR ** 2];
  }
  throw failure;
}

export async function chooseBetas(model: Model, code: UserCode, controls: Controls): Promise<number[]> {
  const [from, to] = fitApplies(model)
    ? aroundFit(model.n).map((factor) => factor * publishedBetaC(model.n, model.epsilon, model.convention))
    : await pilotRange(model, code, controls);
  const betaAt = (k: number) => Number((from + ((to - from) * k) / (BETA_COUNT - 1)).toPrecision(4));
  return Array.from({ length: BETA_COUNT }, (_, k) => betaAt(k));
}
