// Multi-histogram reweighting, of rows that were drawn under any fixed weights.
import { range, sumBy } from 'es-toolkit/math';
import { endsOf, sumOf } from '../../support/lists.js';
import { sharedObservables } from '../chains/list-columns.js';
import { measuredRows } from '../chains/rows.js';
import { familiesOf, sourcesOf, type Source } from '../chains/sources.js';
import type { Survey } from '../chains/survey.js';
import { BLOCKS, addSums, leaveOneOut } from '../statistics/jackknife.js';
import { Density, rowsIn } from './density.js';
import { solveFreeEnergies } from './free-energies.js';
import { Binning } from './histogram.js';
import { Reweighted } from './reweighted.js';

/** Two sources overlap if they share this part of the smaller one's rows, or this many independent samples. */
const MIN_OVERLAP = { part: 0.03, samples: 20 };

/** For each block of time, the records of all bins, and the rows drawn from each source. */
async function binRows(sources: readonly Source[], names: readonly string[], signal?: AbortSignal) {
  const binning = new Binning(
    sources.map(({ rungs }) => rungs),
    names,
  );
  const record = new Float64Array(binning.stride);
  const sums = range(BLOCKS).map(() => binning.emptySums());
  const draws = range(BLOCKS).map(() => new Float64Array(sources.length));
  for (const family of familiesOf([...new Set(sources.flatMap(({ surveys }) => surveys))])) {
    const familyRows = sumBy(family, (survey) => survey.rows * survey.rungs.length);
    let position = 0;
    for (const { chain, cut, rungs } of family) {
      const sourceOfRung = rungs.map((rung) => sources.findIndex((source) => source.rungs.includes(rung)));
      for await (const rows of measuredRows(chain, cut, signal)) {
        const read = binning.reader(rows, record);
        for (let row = 0; row < rows.length; row++) {
          const [block, source] = [
            Math.floor((BLOCKS * position++) / familyRows),
            sourceOfRung[rows.rung[row]],
          ];
          if (source < 0) continue;
          const [ofBlock, at] = [sums[block], read(row)];
          draws[block][source]++;
          for (let slot = 0; slot < record.length; slot++) ofBlock[at + slot] += record[slot];
        }
      }
    }
  }
  const { bins, compact } = binning.occupied(addSums(sums));
  return { bins, sums: sums.map(compact), draws };
}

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
  const taus = sources.map(({ surveys }) => Math.max(...surveys.map(({ tau }) => tau || 1)));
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
  const { bins, sums, draws } = await binRows(sources, sharedObservables(surveys), signal);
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
  const sampled = endsOf(sources.flatMap((source) => source.range));
  const ofRows = { whole, replicates, blockRows, serial: true, residual, contributions };
  return [new Reweighted({ surveys, sources, range: sampled, sampled, ...ofRows })];
}
