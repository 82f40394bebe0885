// Gives tasks to one process on each core. A worker script answers each message with one message.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';

/** @param {URL} script @param {object[]} tasks @returns {Promise<any[]>} */
export async function inWorkers(script, tasks) {
  const queue = [...tasks.entries()];
  /** @type {unknown[]} */
  const outcomes = [];
  const work = async () => {
    const worker = fork(script, { serialization: 'advanced' });
    const failed = once(worker, 'exit').then(([code]) =>
      code ? Promise.reject(new Error('a task failed')) : [],
    );
    for (let next = queue.shift(); next; next = queue.shift()) {
      worker.send(next[1]);
      [outcomes[next[0]]] = await Promise.race([once(worker, 'message'), failed]);
    }
    worker.disconnect();
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return outcomes;
}
