// Answers the questions, or follows the advice of the studies, that it is sent.
import { rmSync } from 'node:fs';
import { ask, bestSingleMethod } from './ask.js';
import { follow } from './follow.js';

/** @param {{question?: import('./draw.js').Question, races?: boolean, study: import('../calibration/studies.js').Study, out: string}} task */
async function perform({ question, races, study, out }) {
  if (!question) return { followed: await follow(study, out) };
  const outcome = ask(question, `${out}/estimate`);
  const best =
    races && outcome.answered ? bestSingleMethod(question, `${out}/single`, outcome.seconds) : undefined;
  return { ...outcome, best };
}

process.on('message', async (/** @type {Parameters<typeof perform>[0]} */ task) => {
  const outcome = await perform(task);
  rmSync(task.out, { recursive: true, force: true });
  process.send?.(outcome);
});
