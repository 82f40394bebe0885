// Which method works on each part of a system's question. The cheapest does, and all prices follow from the rows.
import { minBy, partition, sortBy } from 'es-toolkit/array';
import { sumBy } from 'es-toolkit/math';
import { covers } from '../../analysis/questions/attempts.js';
import { METHODS, PLAIN_METHOD, type MethodName } from '../../mcmc/method-list.js';
import type { Model } from '../../mcmc/model.js';
import type { Question } from '../../storage/manifest.js';
import { endsOf, evenlySpaced, groupBy } from '../../support/lists.js';
import { BETA_COUNT } from '../plan/scan-point.js';
import { outlookOf, type Outlook, type Task, type Tried } from './outlook.js';
import { costOf } from './sizing.js';

/** A guess counts this many times, against a price that rests on measured errors. */
const CAUTION = 2;
/** No remedy is taken that costs more than this many first tries, and more than this many proposals. */
const LIMIT = { tries: 256, proposals: 3e10 };

/** In proposals: a second or two. */
const CHEAP = 1.2e7;

const weighed = ({ price, isSure }: Outlook) => (isSure ? price : CAUTION * price);

function crossingOutlooks(task: Task, barred: readonly MethodName[]): Outlook[] {
  const methods = (Object.keys(METHODS) as MethodName[]).filter(
    (name) => METHODS[name].crosses && METHODS[name].trial && !barred.includes(name),
  );
  const first = Math.min(...methods.map((method) => outlookOf(method, { ...task, tried: [] }).price));
  const limit = Math.max(LIMIT.tries * first, LIMIT.proposals);
  return methods
    .map((method) => outlookOf(method, task))
    .filter(({ price, isSure }) => price < (isSure ? Infinity : limit));
}

/** Another method is the better replicate: it may enter valleys that plain chains miss. */
function secondOpinion(crossing: Outlook[], plain: Outlook[], { model }: Pick<Task, 'model'>): Outlook[] {
  const best = minBy(crossing, weighed);
  if (!best || crossing.some(({ isSure }) => isSure)) return [];
  const cost = sumBy(best.actions, ({ work }) => costOf(work, model));
  return cost < Math.max(sumBy(plain, ({ price }) => price) / 2, CHEAP)
    ? [{ ...best, later: [], isSure: true }]
    : [];
}

/** The cheapest of three plans: plain chains at each β, chains that cross between the phases, or those only where plain ones fail. */
function chooseForSide(
  betas: number[],
  system: Omit<Task, 'parts'>,
  barred: readonly MethodName[],
): Outlook[] {
  const triedAt = (some: number[]) =>
    system.tried.filter(({ attempt }) => some.some((beta) => covers(attempt, beta)));
  const [from, to] = endsOf([0, ...betas]);
  const sampled = evenlySpaced([from, to], BETA_COUNT).with(0, from).with(-1, to);
  const crossingFor = (parts: number[]) =>
    from < to ? crossingOutlooks({ ...system, tried: triedAt(betas), parts, betas: sampled }, barred) : [];
  const plain = betas.map((beta) =>
    outlookOf(PLAIN_METHOD, { ...system, parts: [beta], betas: [beta], tried: triedAt([beta]) }),
  );
  const [sure, open] = partition(plain, ({ isSure }) => isSure);
  const forAll = crossingFor(betas);
  const opinion = secondOpinion(forAll, sure, system);
  // Plain chains would need it in the end, and it may answer for all β at once.
  if (opinion.length > 0 && triedAt(betas).length === 0) return [{ ...opinion[0], isSure: false }];
  const forOpen = open.length > 0 ? crossingFor(betas.filter((_, k) => !plain[k].isSure)) : [];
  const plans = [
    ...forAll.map((outlook) => [outlook]),
    ...forOpen.map((outlook) => [...sure, outlook]),
    ...(open.every(({ price }) => price < LIMIT.proposals) ? [plain] : []),
  ];
  const best = minBy(plans, (plan) => sumBy(plan, weighed)) ?? sure;
  if (best === plain) return open.length === 0 ? [...plain, ...opinion] : plain;
  // A plain trial at the hottest β is always cheap beside an answer that crosses.
  const isAlone =
    best.every(({ isSure }) => isSure) &&
    triedAt(betas).every(({ attempt }) => METHODS[attempt.method].crosses);
  return isAlone ? [...best, { ...plain.at(from < 0 ? -1 : 0)!, later: [], isSure: true }] : best;
}

/** The outlooks that go on. `barred` are the methods that cannot be planned for this system. */
export function choose(
  model: Model,
  question: Question,
  tried: Tried[],
  barred: readonly MethodName[],
): Outlook[] {
  if (question.beta)
    return groupBy(question.beta, (beta) => beta < 0).flatMap((betas) =>
      chooseForSide(betas, { model, question, tried }, barred),
    );
  const task = { model, question, tried, parts: [undefined], betas: tried.at(-1)?.attempt.betas };
  return sortBy(crossingOutlooks(task, barred), [weighed]).slice(0, 1);
}
