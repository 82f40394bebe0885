// Multi-histogram reweighting, of rows that were drawn under any fixed weights.
import { spanOf, sumOf } from '../../support/lists.js';
import { sharedObservables } from '../chains/list-columns.js';
import { sourcesOf, type Source } from '../chains/sources.js';
import type { Survey } from '../chains/survey.js';
import { addSums, leaveOneOut } from '../statistics/jackknife.js';
import { Density, rowsIn } from './density.js';
import { solveFreeEnergies } from './free-energies.js';
import { binRows } from './histogram.js';
import { Reweighted } from './reweighted.js';

/** Two sources overlap if they share this part of the smaller one's rows, or this many independent samples. */
const MIN_OVERLAP = { part: 0.03, samples: 20 };

/** Makes neighbours equally likely halfway between their mean actions: for β, the trapezoid rule. */
function guessFreeEnergies(sampled: readonly Source[]): Float64Array {
  const order = [...sampled.keys()].sort((a, b) => sampled[a].meanAction - sampled[b].meanAction);
  const guess = new Float64Array(sampled.length);
  for (let k = 1; k < order.length; k++) {
    const [before, next] = [sampled[order[k - 1]], sampled[order[k]]];
    const middle = (before.meanAction + next.meanAction) / 2;
    const step = before.logWeight(middle) - next.logWeight(middle);
    guess[order[k]] = guess[order[k - 1]] + (Number.isFinite(step) ? step : 0);
  }
  return guess;
}

/** The sources, in groups between which the rows fix no free energy. */
function overlapping(sources: readonly Source[], rows: Float64Array, shares: Float64Array[]): Source[][] {
  const taus = sources.map(({ members }) => Math.max(...members.map(({ survey }) => survey.tau || 1)));
  const areJoined = (k: number, l: number) => {
    const [a, b] = [sources[k], sources[l]];
    // As if these two were alone, so that more sources between them cannot thin their overlap.
    const shared = sumOf(rows.map((count, bin) => count / (1 / shares[bin][k] + 1 / shares[bin][l])));
    return (
      shared >= MIN_OVERLAP.part * Math.min(a.rows, b.rows) ||
      shared >= MIN_OVERLAP.samples * Math.max(taus[k], taus[l]) ||
      // Walkers over the same β are judged by their round trips.
      Math.max(a.range[0], b.range[0]) <= Math.min(a.range[1], b.range[1])
    );
  };
  const left = new Set(sources.keys());
  const groups: Source[][] = [];
  for (const first of left) {
    const group = new Set([first]);
    for (const k of group) for (const l of left) if (areJoined(k, l) && left.delete(l)) group.add(l);
    groups.push(sources.filter((_, k) => group.has(k)));
  }
  return groups;
}

/** One for each group of sources that overlap, in ascending order of β. */
export async function multiHistogram(
  surveys: readonly Survey[],
  signal?: AbortSignal,
  sources: readonly Source[] = sourcesOf(surveys),
): Promise<Reweighted[]> {
  const { bins, observables, sums, draws } = await binRows(sources, sharedObservables(surveys), signal);
  const [total, blockRows] = [addSums(sums), sums.map((block) => rowsIn(bins, block))];
  const logWeights = Array.from(bins.action, (action) =>
    Float64Array.from(sources, ({ logWeight }) => logWeight(action)),
  );
  const counts = { rows: rowsIn(bins, total), draws: addSums(draws) };
  const solution = solveFreeEnergies(logWeights, counts, guessFreeEnergies(sources));
  const { logMixture, shares, residual } = solution;

  const groups = overlapping(sources, counts.rows, shares);
  if (groups.length > 1) {
    const parts: Reweighted[] = [];
    for (const group of groups) parts.push(...(await multiHistogram(surveys, signal, group)));
    return parts.sort((a, b) => a.of.range[0] - b.of.range[0]);
  }

  const whole = new Density(bins, total, logMixture);
  const otherDraws = leaveOneOut(draws);
  const replicates = leaveOneOut(sums, total).map(
    (own, k) =>
      new Density(bins, own, solution.mixtureFor({ rows: rowsIn(bins, own), draws: otherDraws[k] })),
  );
  const contributions = (beta: number, power: number) => {
    const { action } = whole.actionMoments(beta);
    const terms = whole
      .distribution(beta)
      .map((chance, bin) => chance * (bins.action[bin] - action) ** power);
    const [all, parts] = [sumOf(terms), new Float64Array(sources.length)];
    terms.forEach((term, bin) => {
      if (term > 1e-9 * all) shares[bin].forEach((share, k) => (parts[k] += (term / all) * share));
    });
    return parts;
  };
  const range = spanOf(sources.flatMap((source) => source.range));
  const ofRows = { observables, whole, replicates, blockRows, serial: true, residual, contributions };
  return [new Reweighted({ surveys, sources, range, sampled: range, ...ofRows })];
}
