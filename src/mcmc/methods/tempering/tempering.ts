// Replica exchange. Even and odd neighbours swap in turn, and the warm-up moves the inner rungs until all gaps
// reject alike: the non-reversible scheme of Syed, Bouchard-Côté, Deligiannidis and Doucet, arXiv:1905.02939.
import { sumOf } from '../../../support/lists.js';
import type { Method, MethodDefinition, MethodSetting, Steerable } from '../method.js';

interface Ladder {
  betas: number[];
  /** For each gap: summed rejection probabilities since the ladder last moved. */
  rejection: number[];
  /** For each gap: exchanges since the last row. */
  tried: number[];
  exchanged: number[];
}

/** The ladder moves after these parts of the warm-up, so that each round is twice as long as the last. */
const ADAPT_AT = [1 / 40, 1 / 20, 1 / 10, 1 / 5, 2 / 5, 4 / 5];
const MIN_ROUND_SWEEPS = 20;
/** Keeps rungs in a stretch that never rejects. */
const FLOOR = 0.02;

/** The betas that split the cumulative rejection into equal parts. */
function equalise(betas: readonly number[], rejection: readonly number[]): number[] {
  const total = sumOf(rejection);
  if (!(total > 0)) return [...betas];
  const gaps = rejection.length;
  const lengths = rejection.map((part) => ((1 - FLOOR) * gaps * part) / total + FLOOR);
  let gap = 0;
  let reached = 0;
  return betas.map((beta, rung) => {
    if (rung === 0 || rung === gaps) return beta;
    while (reached + lengths[gap] < rung) reached += lengths[gap++];
    return betas[gap] + ((rung - reached) / lengths[gap]) * (betas[gap + 1] - betas[gap]);
  });
}

class Tempering implements Method {
  readonly weights: Float64Array[];
  readonly #ladder: Ladder;
  readonly #adaptations: number[];

  constructor(
    private readonly setting: MethodSetting,
    saved?: Ladder,
  ) {
    const zeros = () => setting.betas.slice(1).map(() => 0);
    this.#ladder = saved ?? {
      betas: [...setting.betas],
      rejection: zeros(),
      tried: zeros(),
      exchanged: zeros(),
    };
    this.weights = this.betas.map((beta) => Float64Array.of(beta));
    // Even, so that both kinds of gap are tried equally often in a round.
    const sweeps = ADAPT_AT.map((part) => 2 * Math.floor((part * setting.warmup) / 2));
    this.#adaptations = sweeps.filter((sweep) => sweep >= MIN_ROUND_SWEEPS);
  }

  get betas(): number[] {
    return this.#ladder.betas;
  }

  describe(walkers: readonly Steerable[], rung: number): ReturnType<Method['describe']> {
    const { betas, tried, exchanged } = this.#ladder;
    const acceptance = exchanged[rung] / tried[rung];
    if (rung < tried.length) tried[rung] = exchanged[rung] = 0;
    const { replica } = walkers[rung].configuration;
    // One spelling of NaN, whatever the processor's division makes.
    return { beta: betas[rung], rung, replica, exchange_acceptance: acceptance >= 0 ? acceptance : NaN };
  }

  afterSweep(walkers: readonly Steerable[], sweep: number): void {
    const { betas, rejection, tried, exchanged } = this.#ladder;
    for (let gap = sweep % 2; gap < rejection.length; gap += 2) {
      const hot = walkers[gap].configuration;
      const cold = walkers[gap + 1].configuration;
      const chance = Math.min(1, Math.exp((betas[gap + 1] - betas[gap]) * (cold.action - hot.action)));
      rejection[gap] += 1 - chance;
      tried[gap]++;
      if (this.setting.random.variate() < chance) {
        exchanged[gap]++;
        walkers[gap].configuration = cold;
        walkers[gap + 1].configuration = hot;
      }
    }
    if (this.#adaptations.includes(sweep)) {
      this.#ladder.betas = equalise(betas, rejection);
      this.betas.forEach((beta, rung) => (this.weights[rung][0] = beta));
      rejection.fill(0);
    }
  }

  save(): Ladder {
    return this.#ladder;
  }
}

export const tempering: MethodDefinition = {
  noun: 'ladder',
  columns: [
    { name: 'rung', type: 'int32' },
    { name: 'replica', type: 'int32' },
    { name: 'exchange_acceptance', type: 'float64' },
  ],
  crosses: true,
  estimator: 'ladder',
  scan: { sweeps: 80_000 },
  trial: (n) => ({ chains: 2, sweeps: Math.max(500, Math.ceil((n * n) / 2)) }),
  plan: (betas) => [{ suffix: '', betas }],
  walkers: (betas) => betas.length,
  create: (setting, saved) => new Tempering(setting, saved as Ladder | undefined),
};
