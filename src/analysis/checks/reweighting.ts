// How far the rows of some β can speak for others.
import { pairs } from 'd3-array';
import { clamp } from 'es-toolkit/math';
import { TOLERANCE } from '../reweighting/free-energies.js';
import { partAt, type Reweighted } from '../reweighting/reweighted.js';
import { powerOf } from '../statistics/fluctuations.js';
import { OTHER_METHOD, type Check, type AtBeta, type Readout } from './check.js';
import { MIN_SAMPLES } from './samples.js';

/** In deviations. So near to a source, a mean rests on the same rows as the source's own. */
const LEAST_SHIFT = 0.1;

/**
 * Past the sampled β, the error of a mean comes from rows twice as far out in the tail as the mean itself, and that
 * of a moment from further out still. And states that were never visited gain weight exponentially.
 */
function marginAt({ part, parts, known, beta, point, action }: AtBeta, power = 0): Readout | undefined {
  const edge = part && clamp(beta, ...part.of.sampled);
  if (!part || edge === beta || point || !action) return undefined;
  const { mean, samples } = part.at(edge!).get('action')!;
  const deviation = Math.sqrt(part.at(edge!).get('action_variance')!.mean!);
  const shift = Math.abs(beta - edge!) * deviation;
  const spare = shift < LEAST_SHIFT ? Infinity : Math.sqrt(2 * Math.log(samples)) - 2 * shift - 1 - power / 2;
  const visited = part.of.whole.bins.action;
  const others = parts.flatMap(({ of }) => of.sources.map((source) => source.meanAction));
  const gains = [...known.starts().map((start) => start.action), ...others]
    .filter((other) => Math.abs(other - clamp(other, visited[0], visited.at(-1)!)) > 1e-6 * deviation)
    .map((other) => (beta - edge!) * (mean! - other));
  const statistic = Math.min(spare, Math.log(samples / 2) - Math.max(...gains));
  return { statistic, remedy: { kind: 'range', beta: [beta] } };
}

export const extrapolated: Check = {
  code: 'extrapolated',
  meaning: 'too far from the sampled β: it rests on actions that were hardly sampled, or not at all',
  statistic:
    'what the rows have to spare, in deviations of the action, or in ln of the weight of a known state',
  least: 0,
  remedy: { kind: 'range' },
  reads: {
    beta: marginAt,
    number: ({ observable, at }) => powerOf(observable) > 0 && marginAt(at as AtBeta, powerOf(observable)),
  },
};

/** Between neighbouring groups of sources, each with the fall of the mean action across it. */
const gapsOf = (parts: readonly Reweighted[]) =>
  pairs(parts, ({ of: before }, { of: after }) => {
    const [from, to] = [before.range[1], after.range[0]];
    const fall = before.whole.actionMoments(from).action - after.whole.actionMoments(to).action;
    return { statistic: 2, beta: from, detail: { from, to, fall } };
  });

export const noOverlap: Check = {
  code: 'no-overlap',
  meaning:
    'the actions at two β do not overlap. No number is given across the gap, and it may hide a transition',
  statistic: 'the number of separate groups of rows that the number would rest on',
  most: 1,
  remedy: OTHER_METHOD,
  voids: true,
  reads: {
    beta(at) {
      const { parts, part, beta, action, bulk } = at;
      // Only the rows nearest to β = 0 can tell a bin's share of that measure.
      if (!action) return bulk.length > 0 && part !== partAt(parts, 0) && gapsOf(parts)[0];
      const isBeyond = action.samples < MIN_SAMPLES || !((marginAt(at)?.statistic ?? 0) >= 0);
      return isBeyond && gapsOf(parts).filter(({ detail: { from, to } }) => from < beta && beta < to);
    },
    // A gap hides a maximum as high as this one if the mean action falls by twice its root.
    maximum: ({ parts, peak: { beta, height } }) =>
      gapsOf(parts).filter(
        ({ detail: { from, to, fall } }) =>
          from < to && (beta === from || beta === to || fall >= 2 * Math.sqrt(height)),
      ),
  },
  says: ({ from, to }) => `the actions at beta = ${from} and ${to} do not overlap`,
};

export const unsolved: Check = {
  code: 'unsolved',
  meaning: 'the equations of the free energies did not converge, so the reweighted numbers mean nothing',
  statistic: 'the most by which the expected rows of a chain miss its real ones, as a part of them',
  most: TOLERANCE,
  remedy: OTHER_METHOD,
  reads: { beta: ({ part, point }) => !point && { statistic: part?.of.residual ?? 0, beta: undefined } },
};
