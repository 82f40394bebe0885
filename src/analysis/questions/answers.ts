// What the attempts that speak have to say to the questions of some studies.
import { sumBy } from 'es-toolkit/math';
import { systemText } from '../../mcmc/parameters.js';
import type { Study } from '../../storage/study.js';
import type { System } from '../chains/systems.js';
import type { Analysis } from '../tables/results.js';
import { flagsOf, isVoid } from '../verdict.js';
import { isFinalAnswer, partsOf } from './attempts.js';
import { isSound, type Reading } from './readings.js';

export type Answers = Pick<Analysis, 'precision' | 'precision_reached' | 'estimates'>;

/** Empty unless a study is an estimate. `readings` has those of each system. */
export function answersOf(
  studies: readonly Study[],
  systems: readonly System[],
  readings: Reading[][],
): Answers {
  const asked = studies.flatMap(({ manifest }) => (manifest?.kind === 'estimate' ? manifest : []));
  if (asked.length === 0) return {};
  const all = systems.flatMap((system, k) => readings[k].map((reading) => ({ system, ...reading })));
  const answered = all.filter(
    ({ system, ...reading }) =>
      system.studies[0].complete &&
      isFinalAnswer(system) &&
      isSound(reading) &&
      reading.shortfall <= 1 &&
      system.duty!.replicates.some(({ beta }) => beta === reading.beta),
  );
  const names = systems.map(({ key }) => systemText(key));
  const placeOf = ({ key }: System) => names.indexOf(systemText(key));
  const estimates = all
    .filter(({ beta }) => beta !== undefined)
    .sort((a, b) => placeOf(a.system) - placeOf(b.system) || a.beta! - b.beta!)
    .flatMap(({ system: { key }, beta, numbers }) =>
      numbers.map(({ observable, mean, error, breaches }) => {
        const number = isVoid(breaches) ? { mean: null, error: null } : { mean, error };
        return { ...key, beta: beta!, observable, ...number, ...flagsOf(breaches, beta) };
      }),
    );
  const parts = sumBy(asked, ({ models, parameters }) => models.length * partsOf(parameters).length);
  return {
    precision: Math.max(...asked.map(({ parameters }) => parameters.precision)),
    precision_reached: answered.length === parts,
    ...(asked.some(({ parameters }) => parameters.beta) && { estimates }),
  };
}
