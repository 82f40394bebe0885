// Series and studies with known answers, made without the engine.
import * as arrow from 'apache-arrow';
import { RandomStream } from '../../dist/support/random-stream.js';

export const streamOf = (seed, index = 0) => RandomStream.derive(String(seed), 'analysis test', index);

export const normal = (random) =>
  Math.sqrt(-2 * Math.log(random.uniform())) * Math.cos(2 * Math.PI * random.uniform());

/** Stationary, with unit variance and τ = (1 + rho) / (1 − rho). */
export function autoregressive(random, rho, length, mean = 0) {
  let x = normal(random);
  return new Float64Array(length).map(() => mean + (x = rho * x + Math.sqrt(1 - rho ** 2) * normal(random)));
}

/** A chain whose file holds `columns`, cut into batches of an awkward size. */
export function storedChain(properties, columns, warmupRows = 0) {
  const { length } = columns.action;
  const table = new arrow.Table({
    warmup: arrow.makeVector({
      type: new arrow.Bool(),
      length,
      data: arrow.util.packBools(Array.from({ length }, (_, row) => row < warmupRows)),
    }),
    ...Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, arrow.makeVector(values)])),
  });
  return {
    ...{ file: `chain-${properties.index ?? 0}.arrow`, method: 'independent', ensemble: '2d-order', n: 30 },
    ...{ epsilon: 0.5, dim: 2, convention: 'bd', index: 0, start: 'random', thin: 1, stepsPerSweep: 1 },
    ...{ complete: true, states: [], ...properties },
    *batches() {
      for (let row = 0; row < length; row += 7001) yield* table.slice(row, row + 7001).batches;
    },
  };
}

export const canonicalChain = (beta, action, properties = {}, warmupRows = 0) =>
  storedChain({ betas: [beta], ...properties }, { beta: action.map(() => beta), action }, warmupRows);

export const studyOf = (chains, properties = {}) => ({
  ...{ dir: 'study', kind: 'scan', seed: 'seed', parameters: {}, chains, complete: true },
  ...properties,
});

const walkerOf = (action, betas, logWeight) =>
  storedChain({ method: 'multicanonical', betas, logWeight }, { beta: action.map(() => NaN), action });

/** A walker with weights exp(−S) that changes phase `passages` times. */
export function squareWave(passages) {
  const noise = autoregressive(streamOf('wave'), 0, 200 * (passages + 1));
  const action = noise.map((x, row) => x + (Math.floor(row / 200) % 2 ? -60 : -20));
  return walkerOf(action, [0.8, 1.2], (s) => -s);
}

/** Three levels, visited equally. The first two balance at β = 1, and the last two at β = 3. */
export function threeLevels(lowest) {
  const random = streamOf('three levels');
  const action = Float64Array.from({ length: 9000 }, () => [0, -10, lowest][random.below(3)]);
  return walkerOf(action, [0.5, 3.5], (s) => (s > -10 ? -s : 10 - 3 * (s + 10)));
}

/** Levels of the action with a known density of states, and Markov chains that hop between nearby levels. */
export class Model {
  constructor(actions, logDensity, reach) {
    Object.assign(this, { actions, logG: actions.map(logDensity), reach });
  }

  /** At `betaEqual`, P(S) ∝ exp(−barrier (x² − 1)²) with peaks at S = −60 and −20. Levels are unevenly spaced. */
  static doubleWell({ barrier = 2, betaEqual = 1, reach = 60 } = {}) {
    const place = (k) => -80 + (k + 0.3 * Math.sin(k * k)) / 3;
    const actions = Float64Array.from({ length: 241 }, (_, k) => place(k));
    const width = (k) => (place(k + 1) - place(k - 1)) / 2;
    const logP = (action) => -barrier * (((action + 40) / 20) ** 2 - 1) ** 2;
    return new Model(actions, (action, k) => logP(action) + betaEqual * action + Math.log(width(k)), reach);
  }

  /** An observable that is not linear in the action. */
  static shape = (action) => Math.cos(action / 15);

  exact(beta) {
    const logs = this.actions.map((action, k) => this.logG[k] - beta * action);
    const largest = Math.max(...logs);
    const weights = logs.map((log) => Math.exp(log - largest));
    const sum = (term) => weights.reduce((total, weight, k) => total + weight * term(this.actions[k]), 0);
    const mean = (term) => sum(term) / sum(() => 1);
    const action = mean((s) => s);
    const variance = mean((s) => (s - action) ** 2);
    return {
      action,
      action_variance: variance,
      specific_heat: beta ** 2 * variance,
      binder_cumulant: 1 - mean((s) => s ** 4) / (3 * mean((s) => s ** 2) ** 2),
      shape: mean(Model.shape),
    };
  }

  exactPeak(quantity, from, to) {
    while (to - from > 1e-8) {
      const [left, right] = [(2 * from + to) / 3, (from + 2 * to) / 3];
      if (this.exact(left)[quantity] > this.exact(right)[quantity]) to = right;
      else from = left;
    }
    return from;
  }

  #hop(random, level, logWeight) {
    const next = level + random.below(2 * this.reach + 1) - this.reach;
    if (next < 0 || next >= this.actions.length) return level;
    const gain =
      this.logG[next] + logWeight(this.actions[next]) - this.logG[level] - logWeight(this.actions[level]);
    return Math.log(random.variate()) < gain ? next : level;
  }

  #walk(random, rows, logWeight, start) {
    let level = Math.floor(this.actions.length * (start === 'random' ? 0.75 : 0.25));
    const action = new Float64Array(rows).map(
      () => this.actions[(level = this.#hop(random, level, logWeight))],
    );
    return { action, shape: action.map(Model.shape) };
  }

  independent(seed, betas, rows, warmup = 200) {
    return betas.flatMap((beta, k) =>
      ['random', 'layers'].map((start, index) => {
        const columns = this.#walk(
          streamOf(seed, 2 * k + index),
          warmup + rows,
          (action) => -beta * action,
          start,
        );
        const properties = { file: `chain-${2 * k + index}.arrow`, betas: [beta], start, index };
        return storedChain(properties, { beta: columns.action.map(() => beta), ...columns }, warmup);
      }),
    );
  }

  /** Two walkers with different weights, neither of them flat, and with far-apart constants. */
  multicanonical(seed, rows, warmup = 200) {
    return [0, 1].map((index) => {
      const logWeight = (action) =>
        5000 * index - action + (index ? 1.5 : 0.7) * Math.exp(-(((action + 40) / 12) ** 2));
      const columns = this.#walk(streamOf(seed, index), warmup + rows, logWeight, 'random');
      const weights = { beta: columns.action.map(() => NaN), log_weight: columns.action.map(logWeight) };
      return storedChain(
        { method: 'multicanonical', betas: [0.8, 1.2], index, logWeight },
        { ...weights, ...columns },
        warmup,
      );
    });
  }

  tempering(seed, ladders, sweeps, warmup = 200) {
    return ladders.map((betas, index) => {
      const random = streamOf(seed, index);
      const length = (warmup + sweeps) * betas.length;
      const [beta, action, exchange] = [0, 0, 0].map(() => new Float64Array(length).fill(NaN));
      const [rung, replica] = [0, 0].map(() => new Int32Array(length));
      const ladder = betas.map((_, id) => ({ id, level: id % 2 ? 180 : 60 }));
      for (let sweep = 0, row = 0; row < length; sweep++) {
        ladder.forEach((state, k) => (state.level = this.#hop(random, state.level, (s) => -betas[k] * s)));
        for (let k = sweep % 2; k + 1 < betas.length; k += 2) {
          const gain =
            (betas[k + 1] - betas[k]) * (this.actions[ladder[k + 1].level] - this.actions[ladder[k].level]);
          exchange[row + k] = Number(Math.log(random.variate()) < gain);
          if (exchange[row + k]) [ladder[k], ladder[k + 1]] = [ladder[k + 1], ladder[k]];
        }
        for (const [k, { id, level }] of ladder.entries()) {
          [beta[row], action[row], rung[row], replica[row]] = [betas[k], this.actions[level], k, id];
          row++;
        }
      }
      const columns = {
        beta,
        action,
        rung,
        replica,
        exchange_acceptance: exchange,
        shape: action.map(Model.shape),
      };
      return storedChain({ method: 'tempering', betas, index }, columns, warmup * betas.length);
    });
  }
}
