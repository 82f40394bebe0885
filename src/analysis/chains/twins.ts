// Chains of one seed and different starts share their random numbers. They may fall into step, and then are one chain.
import type { StoredChain } from '../../storage/study.js';
import { sumOf } from '../../support/lists.js';
import { Series } from '../statistics/series.js';
import { allRows } from './rows.js';

/** In standard errors of a correlation of zero. */
const SIGNIFICANCE = 4;
const BLOCKS = 2048;

/** The changes of the action from block to block, over the first `length` rows. */
async function stepsOf(
  chain: StoredChain,
  length: number,
  signal?: AbortSignal,
): Promise<{ steps: number[]; rows: number }> {
  const series = new Series(BLOCKS);
  for await (const { action } of allRows(chain, signal)) {
    for (let row = 0; row < action.length && series.count < length; row++) series.push(action[row]);
  }
  // The second half, where the starts are forgotten.
  const means = series.blockMeans.slice(series.blockMeans.length >> 1);
  return { steps: means.slice(1).map((mean, k) => mean - means[k]), rows: series.count };
}

export async function moveInStep(
  first: StoredChain,
  second: StoredChain,
  signal?: AbortSignal,
): Promise<boolean> {
  const { rows } = await stepsOf(first, Infinity, signal);
  const b = await stepsOf(second, rows, signal);
  const a = await stepsOf(first, b.rows, signal);
  const product = (x: number[], y: number[]) => sumOf(x.map((value, k) => value * y[k]));
  const correlation =
    product(a.steps, b.steps) / Math.sqrt(product(a.steps, a.steps) * product(b.steps, b.steps));
  return correlation > Math.min(SIGNIFICANCE / Math.sqrt(a.steps.length), 0.9);
}
