// Plain averages over the chains or rungs at one β, and the difference between hot and cold starts.
import { walkersOf } from '../../mcmc/chain-spec.js';
import { METHODS } from '../../mcmc/method-list.js';
import type { StoredChain } from '../../storage/study.js';
import { FLUCTUATIONS, fluctuationsOf } from '../statistics/fluctuations.js';
import { FINE_BLOCKS, addSums, blockCount, jackknife, leaveOneOut } from '../statistics/jackknife.js';
import { Series } from '../statistics/series.js';
import { summarize } from '../statistics/summarize.js';
import type { AverageRow, HysteresisRow, SystemKey } from '../tables/results.js';
import type { Rows } from './rows.js';
import type { Survey } from './survey.js';

const HYSTERESIS_SIGNIFICANCE = 4;
/** A ladder keeps a series for every rung and column at once, so each is coarser. */
const LADDER_BLOCKS = 2048;

export function temperatureOf({ start }: StoredChain): 'hot' | 'cold' | undefined {
  if (start === 'file') return undefined;
  return start === 'random' ? 'hot' : 'cold';
}

/** Collects the rows at one β. */
export class Point {
  readonly #chains: { chain: StoredChain; series: Series[] }[] = [];
  /** For each block, Σ (S − origin)^k. */
  readonly #powers = Array.from({ length: FINE_BLOCKS }, () => new Float64Array(5));
  #pushed = 0;
  /** Exchanges make a rung look fast, yet it follows the slow drift of its whole ladder. */
  #ladderTau = 0;

  constructor(
    readonly beta: number,
    readonly observables: readonly string[],
    /** A typical action. */
    readonly origin: number,
    readonly expectedRows: number,
  ) {}

  /** The rows that follow belong to this chain. */
  begin({ chain, tau }: Survey): void {
    if (METHODS[chain.method].exchanges) this.#ladderTau = Math.max(this.#ladderTau, tau || 0);
    const maxBlocks = walkersOf(chain) > 1 ? LADDER_BLOCKS : undefined;
    this.#chains.push({ chain, series: this.observables.map(() => new Series(maxBlocks)) });
  }

  /** Takes the rows of one rung. */
  add(rows: Rows, rung: number): void {
    const own: number[] = [];
    for (let row = 0; row < rows.length; row++) if (rows.rung[row] === rung) own.push(row);
    this.#chains.at(-1)!.series.forEach((series, k) => {
      const column = rows.column(this.observables[k]);
      for (const row of own) series.push(column[row]);
    });
    for (const row of own) {
      const block = Math.min(Math.floor((FINE_BLOCKS * this.#pushed++) / this.expectedRows), FINE_BLOCKS - 1);
      const powers = this.#powers[block];
      const x = rows.action[row] - this.origin;
      for (let k = 0, power = 1; k < powers.length; k++, power *= x) powers[k] += power;
    }
  }

  #summarize(observable: string, chains = this.#chains) {
    const column = chains.map(({ series }) => series[this.observables.indexOf(observable)]);
    return summarize(column, { slowestTau: this.#ladderTau });
  }

  averages(key: SystemKey): AverageRow[] {
    const { beta, origin } = this;
    const measured = this.observables.map((observable) => {
      const { warning = null, ...summary } = this.#summarize(observable);
      return { ...key, beta, observable, ...summary, warning };
    });
    const { ess, warning } = measured[this.observables.indexOf('action')];
    const whole = fluctuationsOf(addSums(this.#powers), origin, beta);
    const blocks = blockCount(Math.min(ess ?? 0, this.expectedRows / this.#ladderTau));
    const replicates = leaveOneOut(this.#powers, blocks).map((sums) => fluctuationsOf(sums, origin, beta));
    const derived = FLUCTUATIONS.map((observable) => {
      const values = ess === null ? [] : replicates.map((replicate) => replicate[observable]);
      const estimate = jackknife(whole[observable], values);
      return { ...key, beta, observable, ...estimate, tau: null, ess: null, rhat: null, warning };
    });
    return [...measured, ...derived];
  }

  /** Empty unless there are chains from both kinds of start. */
  hysteresis(key: SystemKey): HysteresisRow[] {
    const [hot, cold] = ['hot', 'cold'].map((temperature) => {
      const chains = this.#chains.filter(({ chain }) => temperatureOf(chain) === temperature);
      return this.#summarize('action', chains);
    });
    if (hot.mean === null || cold.mean === null) return [];
    const noise = Math.hypot(hot.error ?? 0, cold.error ?? 0, 1e-12 * hot.mean);
    const differs = Math.abs(hot.mean - cold.mean) > HYSTERESIS_SIGNIFICANCE * noise;
    const means = { hot: hot.mean, hot_error: hot.error, cold: cold.mean, cold_error: cold.error };
    return [{ ...key, beta: this.beta, ...means, differs }];
  }
}
