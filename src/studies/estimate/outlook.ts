// What one method would do next for some parts of a question, and what it is expected to cost from there.
import { sumBy } from 'es-toolkit/math';
import { noMaximum } from '../../analysis/checks/maxima.js';
import { isSound, type Reading } from '../../analysis/questions/readings.js';
import { remedyFor } from '../../analysis/verdict.js';
import { METHODS, type MethodName } from '../../mcmc/method-list.js';
import { MAX_COUNT, type Model } from '../../mcmc/model.js';
import type { Attempt, Question } from '../../storage/manifest.js';
import { extendedSweeps, growthFor, stepFor, type Standing } from '../plan/steps.js';
import { costOf, sizeAfter, sizeOfAttempt, trialSize, workOf, type Size, type Work } from './sizing.js';

/** A replicate that is much shorter than this part of the answer could agree with anything. */
const REPLICATE_PART = 1 / 10;
/** To grow further for a finding, chains start again, with a warm-up that has grown too. */
const MAX_EXTENSION = 3;
/** Of a price: for an untried method that crosses, and where a finding asks for another. */
const RELUCTANCE = { untried: 3, doubted: 4 };

export interface Tried {
  attempt: Attempt;
  readings: Reading[];
}

/** Some parts of one system's question, and the attempts that cover them. */
export interface Task {
  model: Model;
  question: Question;
  parts: (number | undefined)[];
  /** The β to sample. Absent until a pilot has found the transition. */
  betas?: number[];
  tried: Tried[];
}

/** More sweeps for an attempt, or a new one. */
export type Action = { work: Work; why: string } & (
  | { extends: Attempt; sweeps: number }
  | { size: Size; role: Attempt['role']; betas?: number[]; replaces?: Attempt }
);

export interface Outlook {
  method: MethodName;
  /** None if it has answered, or cannot. */
  actions: Action[];
  /** Expected after them. */
  later: Work[];
  /** Its latest rows have no finding, so the price rests on their errors, and is no guess. */
  isSure: boolean;
  /** In proposals. Infinite if it cannot go on. */
  price: number;
}

function standingOf({ readings }: Tried, { parts }: Task): Standing {
  const own = readings.filter(({ beta }) => parts.includes(beta));
  const doubts = own.flatMap((reading) => reading.doubts);
  const shortfall = Math.max(0, ...own.map((reading) => reading.shortfall));
  if (own.every(isSound)) return { shortfall };
  const edge = doubts.find(({ check, remedy }) => check === noMaximum && remedy!.kind === 'range')?.beta;
  return {
    shortfall,
    edge,
    codes: doubts.map(({ check }) => check.code),
    remedy: doubts.length > 0 ? remedyFor(doubts) : { kind: 'longer', factor: 4, beta: [] },
  };
}

function extension(attempt: Attempt, factor: number, why: string): Action {
  const [size, sweeps] = [sizeOfAttempt(attempt), extendedSweeps(attempt, attempt.method, factor)];
  const work = workOf(
    { ...size, lengths: { ...size.lengths, sweeps } },
    size.lengths.warmup + size.lengths.sweeps,
  );
  return { extends: attempt, sweeps, work, why };
}

function renewal(
  attempt: Attempt,
  step: Parameters<typeof sizeAfter>[1] & { betas?: number[] },
  why: string,
  { question }: Task,
) {
  const size = sizeAfter(attempt, step, question);
  return {
    size,
    role: attempt.role,
    betas: step.betas ?? attempt.betas,
    replaces: attempt.role === 'answer' ? attempt : undefined,
    work: workOf(size),
    why,
  };
}

/** Undefined where nothing can be done. */
function remedyOf({ attempt }: Tried, standing: Standing, task: Task): Action | undefined {
  const step = standing.remedy?.kind === 'none' ? undefined : stepFor(attempt, attempt.method, standing);
  if (!step || step.factor * attempt.model.sweeps > MAX_COUNT) return undefined;
  const isExtended = step.kind === 'longer' && (!standing.remedy || step.factor <= MAX_EXTENSION);
  return isExtended ? extension(attempt, step.factor, step.why) : renewal(attempt, step, step.why, task);
}

/** The answer's length is fixed before it has any rows, so their luck cannot stop it early. */
function answerAfter({ attempt }: Tried, shortfall: number, task: Task): Pick<Outlook, 'actions' | 'later'> {
  const factor = Math.min(Math.max(growthFor(shortfall), 1), MAX_COUNT / 2 / attempt.model.sweeps);
  const anew = (part: number, why: string) =>
    renewal(attempt, { kind: 'longer', factor: part * factor }, why, task);
  const answer = {
    ...anew(1, 'the answer, on new seeds and starts'),
    role: 'answer' as const,
  };
  if (REPLICATE_PART * factor <= MAX_EXTENSION) return { actions: [answer], later: [] };
  return { actions: [anew(REPLICATE_PART, 'a longer trial, as the replicate')], later: [answer.work] };
}

export function outlookOf(method: MethodName, task: Task): Outlook {
  const latest = (role: Attempt['role']) =>
    task.tried.findLast(({ attempt }) => attempt.method === method && attempt.role === role);
  const [trial, answer] = [latest('trial'), latest('answer')];
  const priced = (actions: (Action | undefined)[], later: Work[], isSure: boolean, factor = 1): Outlook => {
    const possible = actions.filter((action) => action !== undefined);
    const cost = sumBy([...possible.map(({ work }) => work), ...later], (work) => costOf(work, task.model));
    return {
      method,
      actions: possible,
      later,
      isSure,
      price: possible.length < actions.length ? Infinity : factor * cost,
    };
  };
  if (!trial) {
    const size = trialSize(method, task.model, task.question);
    const work = workOf(size);
    return priced(
      [{ size, role: 'trial', betas: task.betas, work, why: 'a trial' }],
      [work],
      false,
      METHODS[method].crosses ? RELUCTANCE.untried : 1,
    );
  }

  const ofTrial = standingOf(trial, task);
  const current = answer && !ofTrial.remedy ? answer : trial;
  const standing = standingOf(current, task);
  if (!standing.remedy) {
    if (!answer) {
      const { actions, later } = answerAfter(trial, standing.shortfall, task);
      return priced(actions, later, true);
    }
    return priced(standing.shortfall > 1 ? [remedyOf(answer, standing, task)] : [], [], true);
  }
  // Where a replicate disagrees, the shorter of the two is the likelier to be at fault.
  const files = current.readings.flatMap(({ beta, doubts }) =>
    task.parts.includes(beta) ? doubts.map(({ file }) => file) : [],
  );
  const sweepsOf = ({ attempt }: Tried) => workOf(sizeOfAttempt(attempt)).sweeps;
  const { crosses } = METHODS[method];
  const shorter = task.tried.filter(
    (tried) => crosses && files.includes(tried.attempt.name) && sweepsOf(tried) < sweepsOf(current),
  );
  const actions = (shorter.length > 0 ? shorter : [current]).map((tried) => {
    const action = remedyOf(tried, standing, task);
    return action && tried !== current ? { ...action, replaces: tried.attempt } : action;
  });
  const reluctance =
    standing.remedy.kind !== 'method' || shorter.length > 0 ? 1 : crosses ? RELUCTANCE.doubted : Infinity;
  const later = answer || !actions[0] ? [] : [actions[0].work];
  return priced(actions, later, false, reluctance);
}
