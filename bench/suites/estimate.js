// Does `estimate` answer, rightly, cheaply and on time? docs/estimate.md has the method.
import { inWorkers } from '../calibration/pool.js';
import { coverages } from '../calibration/verdict.js';
import { median, report, scratch } from '../measure.js';
import { drawQuestions } from '../questions/draw.js';

export const optional = true;

/** Each single method is timed on one question in this many. */
const RACED = 5;

/** @typedef {ReturnType<typeof import('../questions/ask.js').ask> & {best?: number}} Outcome */

export async function run() {
  const { CALIBRATION_SEED: seed = 'questions', QUESTIONS: count = 300 } = process.env;
  const questions = drawQuestions(seed, Number(count));
  /** @type {Outcome[]} */
  const outcomes = await inWorkers(
    new URL('../questions/worker.js', import.meta.url),
    questions.map((question, k) => ({ question, races: k % RACED === 0, out: scratch() })),
  );
  const answered = outcomes.filter((outcome) => outcome.answered);
  /** @param {Outcome[]} all @param {(outcome: Outcome) => boolean} test */
  const percent = (all, test) => (100 * all.filter(test).length) / all.length;
  /** @param {Outcome} outcome */
  const isInTime = ({ answered, isRightlyNone, seconds }) => (answered || isRightlyNone) && seconds < 300;
  /** @param {Outcome} outcome */
  const worstOf = ({ numbers }) =>
    Math.max(0, ...numbers.map(({ z, codes }) => (codes.length > 0 ? 0 : Math.abs(z))));
  const none = outcomes.filter(({ isRightlyNone }) => isRightlyNone).length;
  report(`answered in five minutes, of ${outcomes.length}`, percent(outcomes, isInTime), '%', {
    atLeast: 97,
    detail: `${none} rightly find no transition; median ${median(outcomes.map(({ seconds }) => seconds)).toFixed(1)} s`,
  });
  report('the furthest number from the truth', Math.max(...outcomes.map(worstOf)), 'errors', { under: 5 });
  const sharp = answered.map(({ numbers }) => numbers.flatMap(({ sharp, z }) => (sharp ? z : [])));
  for (const { claim, holds } of coverages(sharp, 'answers')) {
    console.log(`  ${holds ? 'meets ' : 'MISSES'} ${claim}`);
    if (!holds) process.exitCode = 1;
  }
  const ratios = answered.flatMap(({ best, seconds }) => (best ? seconds / best : []));
  report(`median cost over the best single method, of ${ratios.length}`, median(ratios), '×', { under: 2 });
  const isNear = (/** @type {number} */ ratio) => ratio > 1 / 2 && ratio < 2;
  report(
    'time announced after the trials, within a factor of 2',
    percent(answered, ({ sure }) => isNear(sure)),
    '%',
    {
      atLeast: 90,
      detail: `at a median ${(100 * median(answered.map(({ sureAt }) => sureAt))).toFixed(0)}% of the time`,
    },
  );
  report(
    '  the least time, announced before them',
    percent(answered, ({ first }) => isNear(first)),
    '%',
  );
  outcomes.forEach((outcome, k) => {
    if (isInTime(outcome) && worstOf(outcome) < 4) return;
    const off = outcome.numbers.find(({ z }) => Math.abs(z) === worstOf(outcome));
    console.log(
      `    ${JSON.stringify(questions[k].options)}: ${outcome.seconds.toFixed(0)} s, ${outcome.codes.join(', ') || off?.what}`,
    );
  });
}
