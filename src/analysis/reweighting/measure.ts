// The second pass over a system: plain averages at each β, and the histogram that reweighting needs.
import { METHODS } from '../../mcmc/method-list.js';
import { onlyBeta } from '../../storage/study.js';
import { groupBy, meanOf, sumOf } from '../../support/lists.js';
import { Point } from '../chains/averages.js';
import { measuredRows } from '../chains/rows.js';
import type { Survey } from '../chains/survey.js';
import { FINE_BLOCKS } from '../statistics/jackknife.js';
import type { AverageRow, HysteresisRow, SystemKey } from '../tables/results.js';
import { Histogram, type Sampled } from './histogram.js';

/** The histogram has the action itself, and acceptance is no property of a state. */
const NOT_REWEIGHTED = ['action', 'acceptance'];

export interface Measurements {
  histogram: Histogram;
  averages: AverageRow[];
  hysteresis: HysteresisRow[];
}

/**
 * Chains that stand in for each other: those at one β, or all ladders, or all walkers. Their rows are laid end
 * to end and cut into jackknife blocks, so that any disagreement between them shows in the errors.
 */
export function familiesOf(surveys: readonly Survey[]): Survey[][] {
  return groupBy(surveys, ({ chain }) => onlyBeta(chain));
}

/** One β, or one walker, with the rungs that sampled it. */
function sourcesOf(surveys: readonly Survey[]) {
  const rungs = surveys.flatMap((survey) => survey.rungs.map((rung, index) => ({ ...rung, survey, index })));
  return groupBy(rungs, ({ beta, survey }) => (survey.chain.logWeight ? survey.chain.file : beta)).map(
    (members) => {
      const [{ beta, survey }] = members;
      const { logWeight = (action: number) => -beta * action } = survey.chain;
      const sampled: Sampled = { logWeight, meanAction: meanOf(members.map((member) => member.meanAction)) };
      return { ...sampled, beta, members, rows: sumOf(members.map((member) => member.survey.rows)) };
    },
  );
}

/** Every survey must have rows. */
export async function measure(
  key: SystemKey,
  surveys: Survey[],
  signal?: AbortSignal,
): Promise<Measurements> {
  const observables = surveys[0].observables.filter((name) =>
    surveys.every((s) => s.observables.includes(name)),
  );
  const sources = sourcesOf(surveys);
  const histogram = new Histogram(
    Math.min(...surveys.map((survey) => survey.minAction)),
    Math.max(...surveys.map((survey) => survey.maxAction)),
    observables.filter((name) => !NOT_REWEIGHTED.includes(name)),
    sources,
  );
  const result: Measurements = { histogram, averages: [], hysteresis: [] };
  // A point is dropped after its last chain, so that memory does not grow with the number of files.
  const openPoints = new Map<number, Point>();

  for (const family of familiesOf(surveys)) {
    const familyRows = sumOf(family.map((survey) => survey.rows * survey.rungs.length));
    let position = 0;
    const nextBlock = () => Math.min((FINE_BLOCKS * position++) / familyRows, FINE_BLOCKS - 1);
    for (const survey of family) {
      const sourceOfRung = survey.rungs.map((_, rung) =>
        sources.findIndex(({ members }) => members.some((m) => m.survey === survey && m.index === rung)),
      );
      const canonical = survey.chain.logWeight ? [] : sourceOfRung.map((source) => sources[source]);
      const points = canonical.map(({ beta, meanAction, rows }) => {
        const point = openPoints.get(beta) ?? new Point(beta, observables, meanAction, rows);
        openPoints.set(beta, point);
        point.begin(survey);
        return point;
      });
      for await (const rows of measuredRows(survey.chain, survey.cut, signal)) {
        histogram.add(rows, new Uint8Array(rows.length).map(nextBlock), sourceOfRung);
        points.forEach((point, rung) => point.add(rows, rung));
      }
      canonical.forEach(({ beta, members }, rung) => {
        if (members.at(-1)!.survey !== survey || !openPoints.delete(beta)) return;
        result.averages.push(...points[rung].averages(key));
        if (!METHODS[key.method].exchanges) result.hysteresis.push(...points[rung].hysteresis(key));
      });
    }
  }
  for (const table of [result.averages, result.hysteresis]) table.sort((a, b) => a.beta - b.beta);
  return result;
}
