// How long sampling will take on this machine, from timing a plain chain for a moment.
import { sumBy } from 'es-toolkit/math';
import { plainChain, type ChainSpec } from '../../mcmc/chain-spec.js';
import { sampleStream } from '../../mcmc/engine.js';
import { ENSEMBLES } from '../../mcmc/ensemble-list.js';
import { SCOUT_METHOD, type MethodName } from '../../mcmc/method-list.js';
import { pilotSweeps } from '../../mcmc/methods/steered/pilot.js';
import { steered } from '../../mcmc/methods/steered/steered.js';
import type { Model } from '../../mcmc/model.js';
import { Simulation } from '../../mcmc/simulation.js';
import type { UserCode } from '../../mcmc/user-code.js';
import { formatDuration } from '../../support/duration.js';
import { sumOf } from '../../support/lists.js';
import type { Controls } from '../workers/controls.js';

/** The fastest stretch counts, as the first ones wait for the compiler. */
const STRETCHES = { count: 3, milliseconds: 12 };
const BLOCK = 512;
const FROZEN_BETA = 1e6;
const LONG_SECONDS = 60;
/** Below this many proposals, no scan of a linear action is long. */
const FEW_PROPOSALS = 1e7;
/** A method is named if it needs less than this part of the time. */
const MUCH_FASTER = 1 / 3;

/** Every proposal is accepted at β = 0, and hardly any in a cold state. A scan lies between. */
export async function secondsPerSweep(model: Model, code: UserCode, controls: Controls): Promise<number> {
  const endless = { ...model, warmup: 0, sweeps: Infinity };
  const hot = await timeChain(plainChain({ ...endless, start: 'random' }, 0, 'timing'), code, controls);
  const frozen = { ...plainChain({ ...endless, start: 'layers' }, 0, 'timing'), betas: [FROZEN_BETA] };
  return (model.stepsPerSweep * (hot + (await timeChain(frozen, code, controls)))) / 2;
}

/** Seconds for one proposal. */
async function timeChain(spec: ChainSpec, code: UserCode, { kernel }: Controls): Promise<number> {
  const simulation = new Simulation(spec, { ...code, kernel });
  const stretch = async () => {
    const [started, before] = [performance.now(), simulation.proposals];
    const usage = process.cpuUsage();
    const signal = {
      get aborted() {
        return simulation.proposals > before && performance.now() > started + STRETCHES.milliseconds;
      },
    };
    await sampleStream(simulation, { signal, blockSize: BLOCK }).forEach(() => {});
    // The clock counts other processes too, and the processor time counts the compiler's threads.
    const { user, system } = process.cpuUsage(usage);
    const seconds = Math.min((performance.now() - started) / 1e3, (user + system) / 1e6 || Infinity);
    return seconds / (simulation.proposals - before);
  };
  try {
    let least = Infinity;
    for (let k = 0; k < STRETCHES.count; k++) least = Math.min(least, await stretch());
    return least;
  } finally {
    simulation.close();
  }
}

/** For chains that take `seconds` in all, of which the longest takes `longest`. */
export const wallSeconds = (seconds: number, longest: number, { threads, ranks, shard }: Controls): number =>
  Math.max(seconds / (threads * ranks * (shard?.count ?? 1)), longest);

/** Each of `models` has `chains` chains, of `walkers` walkers each. */
export interface Workload {
  method: MethodName;
  models: readonly Model[];
  chains: number;
  walkers: number;
  /** Made by one thread before all else. */
  pilotSweeps: number;
}

function secondsFor(load: Workload, rates: number[], controls: Controls): number {
  const ofChains = load.models.map(({ warmup, sweeps }, k) => (warmup + sweeps) * load.walkers * rates[k]);
  const all = load.chains * sumOf(ofChains);
  return wallSeconds(all, Math.max(...ofChains), controls) + load.pilotSweeps * sumOf(rates);
}

/** Says how long a long scan will take, and names a method that is much faster. */
export async function noteForecast(load: Workload, code: UserCode, controls: Controls): Promise<void> {
  const { method, models, chains, walkers } = load;
  const proposals = sumBy(
    models,
    (model) => chains * walkers * (model.warmup + model.sweeps) * model.stepsPerSweep,
  );
  if (proposals < FEW_PROPOSALS && models[0].action !== 'function') return;
  const ratesOf = async (changed: (model: Model) => Model) => {
    const bySize = new Map<number, number>();
    for (const model of models)
      if (!bySize.has(model.n)) bySize.set(model.n, await secondsPerSweep(changed(model), code, controls));
    return models.map(({ n }) => bySize.get(n)!);
  };
  const seconds = secondsFor(load, await ratesOf((model) => model), controls);
  if (seconds < LONG_SECONDS) return;
  controls.note(`this scan will take about ${formatDuration(seconds)}`);
  if (method === SCOUT_METHOD) return;

  const { dragSweeps, ...lengths } = steered.lengths!({});
  const other = {
    method: SCOUT_METHOD,
    chains: steered.scan.chains!,
    walkers: 1,
    pilotSweeps: pilotSweeps(dragSweeps),
  };
  const faster = secondsFor(
    { ...other, models: models.map((model) => ({ ...model, ...lengths })) },
    await ratesOf((model) => ({ ...model, ...ENSEMBLES[model.ensemble].crossingMoves?.(model.n) })),
    controls,
  );
  if (faster < MUCH_FASTER * seconds)
    controls.note(
      `--method ${SCOUT_METHOD} would take about ${formatDuration(faster)} at its default length`,
    );
}
