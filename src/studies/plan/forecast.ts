// How long sampling will take on this machine, from timing a plain chain for a moment.
import { range, sumBy } from 'es-toolkit/math';
import { plainChain, type ChainSpec } from '../../mcmc/chain-spec.js';
import { ENSEMBLES } from '../../mcmc/ensemble-list.js';
import { METHODS, SCOUT_METHOD, type MethodName } from '../../mcmc/method-list.js';
import type { Model } from '../../mcmc/model.js';
import { MAX_BLOCK, Simulation } from '../../mcmc/simulation.js';
import type { UserCode } from '../../mcmc/user-code.js';
import { formatDuration } from '../../support/duration.js';
import { meanOf, sumOf } from '../../support/lists.js';
import type { Controls } from '../workers/controls.js';

/** The fastest stretch counts, as other processes may interrupt the rest. */
const STRETCHES = { count: 3, milliseconds: 4, proposals: 30_000 };
/** Roughly, what it takes to draw a proposal and to log its share of a row. */
const DRAW_SECONDS = 15e-9;
const FROZEN_BETA = 1e6;
const LONG_SECONDS = 60;
/** Below this many proposals, no scan of a linear action is long. */
const FEW_PROPOSALS = 1e7;
/** A method is named if it needs less than this part of the time. */
const MUCH_FASTER = 1 / 3;

/** Seconds for one proposal. Only the native loop is timed, as the rest is slow until it has been compiled. */
function timeChain(spec: ChainSpec, code: UserCode, { kernel }: Controls): number {
  const simulation = new Simulation(spec, { ...code, kernel });
  const stretch = () => {
    let [milliseconds, proposals] = [0, 0];
    for (; milliseconds < STRETCHES.milliseconds && proposals < STRETCHES.proposals; simulation.settle()) {
      const block = simulation.draw(simulation.needsSingleSteps ? 1 : Math.min(proposals + 1, MAX_BLOCK));
      const started = performance.now();
      if (simulation.needsSingleSteps) simulation.evaluateOne(block);
      else simulation.evaluate(block);
      milliseconds += performance.now() - started;
      proposals += block.count;
    }
    return milliseconds / 1000 / proposals;
  };
  try {
    return Math.min(...range(STRETCHES.count).map(stretch)) + DRAW_SECONDS;
  } finally {
    simulation.close();
  }
}

/** Every proposal is accepted at β = 0, and hardly any in a cold state. A scan lies between. */
export function secondsPerSweep(model: Model, code: UserCode, controls: Controls): number {
  const chainFrom = (start: string) =>
    plainChain({ ...model, start, warmup: 0, sweeps: Infinity }, 0, 'timing');
  const chains = [chainFrom('random'), { ...chainFrom('layers'), betas: [FROZEN_BETA] }];
  return model.stepsPerSweep * meanOf(chains.map((spec) => timeChain(spec, code, controls)));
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
  planningSweeps: number;
}

function secondsFor(load: Workload, rates: number[], controls: Controls): number {
  const ofChains = load.models.map(({ warmup, sweeps }, k) => (warmup + sweeps) * load.walkers * rates[k]);
  const all = load.chains * sumOf(ofChains);
  return wallSeconds(all, Math.max(...ofChains), controls) + load.planningSweeps * sumOf(rates);
}

/** Says how long a long scan will take, and names a method that is much faster. */
export function noteForecast(load: Workload, code: UserCode, controls: Controls): void {
  const { method, models, chains, walkers } = load;
  const proposals = sumBy(
    models,
    (model) => chains * walkers * (model.warmup + model.sweeps) * model.stepsPerSweep,
  );
  if (proposals < FEW_PROPOSALS && models[0].action !== 'function') return;
  const ratesOf = (changed: (model: Model) => Model) => {
    const bySize = new Map<number, number>();
    for (const model of models)
      if (!bySize.has(model.n)) bySize.set(model.n, secondsPerSweep(changed(model), code, controls));
    return models.map(({ n }) => bySize.get(n)!);
  };
  const seconds = secondsFor(
    load,
    ratesOf((model) => model),
    controls,
  );
  if (seconds < LONG_SECONDS) return;
  controls.note(`this scan will take about ${formatDuration(seconds)}`);
  if (method === SCOUT_METHOD) return;

  const scout = METHODS[SCOUT_METHOD];
  const { warmup, sweeps, thin, ...own } = scout.lengths!({});
  const other = {
    method: SCOUT_METHOD,
    chains: scout.scan.chains!,
    walkers: 1,
    planningSweeps: scout.planningSweeps!(own),
  };
  const faster = secondsFor(
    { ...other, models: models.map((model) => ({ ...model, warmup, sweeps, thin })) },
    ratesOf((model) => ({ ...model, ...ENSEMBLES[model.ensemble].crossingMoves?.(model.n) })),
    controls,
  );
  if (faster < MUCH_FASTER * seconds)
    controls.note(
      `--method ${SCOUT_METHOD} would take about ${formatDuration(faster)} at its default length`,
    );
}
