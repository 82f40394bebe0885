// The worker thread: runs the jobs that it is sent, one at a time.
import { parentPort } from 'node:worker_threads';
import { InputError, WriteError, messageOf } from '../../support/errors.js';
import { runChainJob, type ChainJob } from './chain-job.js';

/** An error's class does not survive the trip between threads. */
export type JobReply = { message: string; input: boolean; write: boolean } | null;

const reply = (message: JobReply) => parentPort?.postMessage(message);

parentPort?.on('message', (job: ChainJob) => {
  runChainJob(job).then(
    () => reply(null),
    (error) =>
      reply({
        message: messageOf(error),
        input: error instanceof InputError,
        write: error instanceof WriteError,
      }),
  );
});
