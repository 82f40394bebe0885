// Reads the attempts of an estimate, and finds the one that speaks for each part of its question.
import { sortBy } from 'es-toolkit/array';
import { systemText } from '../../mcmc/parameters.js';
import type { Attempt, Question } from '../../storage/manifest.js';
import { groupBy } from '../../support/lists.js';
import type { Duty, System } from '../chains/systems.js';
import { checksOf, estimatorOf } from '../estimators/list.js';
import { gather, rowsOf, type SystemOptions } from '../evidence.js';
import { Inquiry } from '../inquiry.js';
import { isSound, readingsOf, type Reading } from './readings.js';

/** Evidence takes megabytes. */
const MAX_KEPT = 12;

export interface AttemptOptions extends SystemOptions {
  /** Kept from round to round, by all that fixes them. */
  readings?: Map<string, Reading[]>;
}

export const attemptOf = ({ chains }: System): Attempt | undefined => chains[0].attempt;

export const questionOf = ({ studies: [{ manifest }] }: System): Question => manifest!.parameters as Question;

/** The parts of a question: each β, or the transition. */
export const partsOf = ({ beta }: Question): (number | undefined)[] => beta ?? [undefined];

/** β = 0 goes with the positive side. */
export const covers = ({ betas }: Attempt, beta?: number): boolean =>
  beta === undefined || (betas[0] <= beta && beta <= betas.at(-1)! && beta < 0 === betas[0] < 0);

function dutyOf(system: System, read: ReadonlyMap<System, Reading[]>): Duty {
  const [question, attempt] = [questionOf(system), attemptOf(system)!];
  const replicates = [...read].flatMap(([other, readings]) =>
    (attempt.role === 'answer' && attemptOf(other)!.role === 'trial' ? readings.filter(isSound) : []).flatMap(
      ({ beta, numbers }) =>
        numbers.flatMap(({ observable, mean, error, breaches }) =>
          breaches.some(({ remedy }) => remedy) || !covers(attempt, beta)
            ? []
            : { observable, beta, mean, error, file: attemptOf(other)!.name },
        ),
    ),
  );
  return { question, betas: question.beta?.filter((beta) => covers(attempt, beta)), replicates };
}

/** Of one system. The trials come first, as each answer is held against them. */
export async function readAttempts(
  systems: readonly System[],
  { readings: known = new Map(), gathered, signal, probing, cut }: AttemptOptions,
): Promise<Map<System, Reading[]>> {
  const read = new Map<System, Reading[]>();
  for (const system of sortBy([...systems], [(own) => attemptOf(own)!.role === 'answer'])) {
    const [duty, estimator] = [dutyOf(system, read), estimatorOf(system.key.method)];
    const key = JSON.stringify(duty) + rowsOf(system);
    if (!known.has(key)) {
      const all = await gather({ ...system, duty }, estimator, { signal, probing, cut });
      const { evidence, candidate } = all;
      if (gathered && attemptOf(system)!.role === 'answer' && gathered.size < MAX_KEPT)
        gathered.set(rowsOf(system), all);
      known.set(key, readingsOf(duty, new Inquiry(evidence, checksOf([estimator])), candidate));
    }
    read.set(system, known.get(key)!);
  }
  return read;
}

export const isFinalAnswer = (system: System): boolean => {
  const { role, chains, groups } = attemptOf(system)!;
  return (
    role === 'answer' && system.chains.filter(({ complete }) => complete).length === chains * groups.length
  );
};

/** A sound answer speaks, the plain one first. Until there is one: the best sound trial, or else the latest with rows. */
async function speakersAmong(systems: System[], options: AttemptOptions): Promise<System[]> {
  const read = await readAttempts(systems, options);
  const speakerFor = (beta?: number) => {
    const all = [...read].flatMap(([system, readings]) =>
      readings.flatMap((reading) => (reading.beta === beta ? { system, reading } : [])),
    );
    const ranked = sortBy(all.reverse(), [
      // A trial is held against no replicate, so it must not hide an answer that disagrees with one.
      ({ system }) => !isFinalAnswer(system),
      ({ reading }) => (isSound(reading) ? Math.max(reading.shortfall, 1) : Infinity),
      ({ system, reading }) =>
        isSound(reading) ? attemptOf(system)!.betas.length : -Math.sign(reading.doubts.length),
    ]);
    return ranked.at(0)?.system;
  };
  const question = questionOf(systems[0]);
  return groupBy(partsOf(question), speakerFor).flatMap((parts) => {
    const [system, betas] = [speakerFor(parts[0]), question.beta && (parts as number[])];
    return system ? { ...system, requestedBetas: betas ?? [], duty: { ...dutyOf(system, read), betas } } : [];
  });
}

/** Of the attempts of an estimate, only those that speak get tables. Other systems pass as they are. */
export async function withoutReplicates(
  systems: readonly System[],
  options: AttemptOptions,
): Promise<System[]> {
  const kept: System[] = [];
  const keyOf = (system: System) =>
    attemptOf(system) ? system.studies[0].dir + systemText(system.key) : system;
  for (const same of groupBy(systems, keyOf))
    kept.push(...(attemptOf(same[0]) ? await speakersAmong(same, options) : same));
  return kept;
}
