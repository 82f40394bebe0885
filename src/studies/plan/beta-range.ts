// Chooses β values that bracket the transition, when the user gives none.
import { plainChain } from '../../mcmc/chain-spec.js';
import { sampleStream } from '../../mcmc/engine.js';
import { ENSEMBLES } from '../../mcmc/ensemble-list.js';
import type { StartName } from '../../mcmc/ensembles/ensemble.js';
import type { Model } from '../../mcmc/model.js';
import { Simulation } from '../../mcmc/simulation.js';
import type { UserCode } from '../../mcmc/user-code.js';
import { InputError } from '../../support/errors.js';
import { evenlySpaced } from '../../support/lists.js';
import type { Controls } from '../workers/controls.js';

export const BETA_COUNT = 11;
const PILOT_SWEEPS = 400;
const PILOT_FACTOR = 1.25;
const MAX_PILOT_STEPS = 40;

/** The β up to which a layered start melts, and the β from which it stays cold, each widened. */
async function pilotRange(model: Model, code: UserCode, { kernel, signal }: Controls): Promise<number[]> {
  const simulationAt = (beta: number, start: StartName) => {
    const lengths = { warmup: PILOT_SWEEPS / 2, sweeps: PILOT_SWEEPS / 2, thin: 1 };
    const pilot = { ...model, ...lengths, start, record: [], observables: [] };
    return new Simulation(plainChain(pilot, beta, `pilot/${beta}`), { action: code.action, kernel });
  };
  const meanAction = async (beta: number, start: StartName) => {
    let sum = 0;
    const simulation = simulationAt(beta, start);
    await sampleStream(simulation, { signal }).forEach(({ warmup, action }) => {
      if (!warmup) sum += action;
    });
    simulation.close();
    signal?.throwIfAborted();
    return sum / (PILOT_SWEEPS / 2);
  };

  const hot = await meanAction(0, 'random');
  const layered = simulationAt(0, 'layers');
  const gap = hot - layered.walkers[0].configuration.action;
  layered.close();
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
  const known = model.action === undefined ? ENSEMBLES[model.ensemble].betaRange?.(model) : undefined;
  return evenlySpaced(known ?? (await pilotRange(model, code, controls)), BETA_COUNT, 4);
}
