// The mean of an observable over chains, with an error that allows for autocorrelation, and whether to trust it.
import { chunk } from 'es-toolkit/array';
import { finiteOrNull, meanOf, sumOf } from '../../support/lists.js';
import { autocorrelationTime } from './autocorrelation-time.js';
import { FINE_BLOCKS, PATCHY, isPatchy } from './jackknife.js';
import { splitRhat } from './rhat.js';
import type { Series } from './series.js';

export const TAU_CONVENTION = 'tau = 1 + 2 sum rho(t), in logged rows; ess = rows / tau';

export interface Summary {
  mean: number | null;
  /** One standard error of the mean. */
  error: number | null;
  /** τ = 1 + 2 Σ ρ(t), in rows: 1 for independent rows. */
  tau: number | null;
  /** The effective sample size of all chains together, rows / τ. */
  ess: number | null;
  /** Rank-normalised split R-hat. */
  rhat: number | null;
  /** Why the numbers cannot be trusted, and what to do. */
  warning?: string;
}

const MIN_ROWS = 8;
/** Below this length in units of τ, the estimate of τ is itself too small. */
export const MIN_TAUS = 50;
export const MAX_RHAT = 1.05;
/** Standard deviations of χ² by which the chains' means must scatter too widely before that sets the error. */
const SCATTER_SIGNIFICANCE = 5;

const FROZEN_ADVICE = 'so it has no error estimate; if it should vary, run longer or use tempering';

function diagnose(chains: readonly Series[], taus: number[], rhat: number): string | undefined {
  const rhatText = Number.isFinite(rhat) ? ` (R-hat ${rhat.toFixed(2)})` : '';
  const frozen = chains.filter((chain) => chain.changes === 0).length;
  if (chains.length > 1 && rhat > MAX_RHAT) {
    const stuck = frozen > 0 ? ` and ${frozen} of ${chains.length} are frozen` : '';
    return `the chains disagree${rhatText}${stuck}; run longer, or use tempering or multicanonical sampling`;
  }
  if (frozen === chains.length) return `frozen: the value never changed, ${FROZEN_ADVICE}`;
  if (frozen > 0) return `frozen in ${frozen} of ${chains.length} chains; run longer or use tempering`;
  const length = Math.min(...chains.map((chain, k) => chain.count / taus[k]));
  if (length < MIN_TAUS) {
    const factor = Math.ceil((2 * MIN_TAUS) / length);
    return `too short for its error: under ${MIN_TAUS} tau long; run at least ${factor} times as many sweeps`;
  }
  if (rhat > MAX_RHAT) return `the two halves of the chain disagree${rhatText}; warm up and run longer`;
  const changes = sumOf(chains.map((chain) => chain.changes));
  if (changes < MIN_TAUS / 2) return `nearly frozen: the value changed ${changes} times; run longer`;
  const blocks = chains.flatMap((chain) => chain.blockMeans);
  return isPatchy(
    chunk(blocks, Math.ceil(blocks.length / FINE_BLOCKS))
      .slice(0, -1)
      .map(meanOf),
  )
    ? PATCHY
    : undefined;
}

function summarizeFinite(all: readonly Series[], slowestTau: number): Summary {
  const rows = sumOf(all.map((chain) => chain.count));
  const origin = all.find((chain) => chain.count > 0)?.mean ?? NaN;
  const pooled = (term: (chain: Series) => number) =>
    sumOf(all.map((chain) => (chain.count > 0 ? chain.count * term(chain) : 0))) / rows;
  const mean = origin + pooled((chain) => chain.mean - origin);
  const chains = all.filter((chain) => chain.count >= MIN_ROWS);
  if (chains.length === 0) {
    const warning = `too short for an error: ${rows} row${rows === 1 ? '' : 's'}; run more sweeps`;
    return { mean: finiteOrNull(mean), error: null, tau: null, ess: null, rhat: null, warning };
  }

  const taus = chains.map((chain) => autocorrelationTime(chain, slowestTau));
  const rhat = splitRhat(chains.map((chain) => chain.draws));
  const scatter = pooled((chain) => (chain.mean - mean) ** 2);
  const variance = pooled((chain) => chain.variance) + scatter;
  const within =
    sumOf(chains.map((chain, k) => chain.count * chain.variance * (taus[k] || 0))) /
    (rows * sumOf(chains.map((chain) => chain.count)));
  const freedom = chains.length - 1;
  const between = freedom > 0 ? scatter / freedom : 0;
  const scattered = rhat > MAX_RHAT || between > within * (1 + SCATTER_SIGNIFICANCE * Math.sqrt(2 / freedom));
  const squaredError = (scattered ? Math.max(within, between) : within) || NaN;
  const warning = diagnose(chains, taus, rhat);
  return {
    mean,
    error: finiteOrNull(Math.sqrt(squaredError)),
    tau: finiteOrNull((rows * squaredError) / variance),
    ess: finiteOrNull(variance / squaredError),
    rhat: variance > 0 ? finiteOrNull(rhat) : null,
    ...(warning && { warning }),
  };
}

/**
 * Pools chains of the same distribution. They may differ in length. If another quantity of the same chains is known
 * to be slower, `slowestTau` is its τ.
 */
export function summarize(
  chains: readonly Series[],
  { slowestTau = 0 }: { slowestTau?: number } = {},
): Summary {
  const summary = summarizeFinite(chains, slowestTau);
  const skipped = sumOf(chains.map((chain) => chain.skipped));
  if (skipped === 0) return summary;
  const rows = skipped + sumOf(chains.map((chain) => chain.count));
  const leftOut = `${skipped} of ${rows} values are not finite and were left out`;
  return {
    ...summary,
    warning: summary.warning && skipped < rows ? `${leftOut}; ${summary.warning}` : leftOut,
  };
}
