// A worker thread that does one job at a time, and its other end.
import { once } from 'node:events';
import { Worker, parentPort } from 'node:worker_threads';
import { InputError, WriteError, messageOf } from '../../support/errors.js';

/** An error's class does not survive the trip between threads. */
type Reply<Result> = { result: Result } | { message: string; input: boolean; write: boolean };

/** V8 would reserve 512 MB of addresses for each worker's compiled code, which takes less than 2 MB. */
const CODE_MEGABYTES = 16;

/** It starts with its first job. scripts/bundle-command.js lists the scripts that it may run. */
export class JobThread<Job, Result> {
  #worker?: Worker;

  constructor(private readonly script: URL) {}

  async run(job: Job): Promise<Result> {
    // Flags such as --input-type, which the host program may have, would stop a worker.
    this.#worker ??= new Worker(this.script, {
      execArgv: [],
      resourceLimits: { codeRangeSizeMb: CODE_MEGABYTES },
    });
    this.#worker.postMessage(job);
    const [reply] = (await once(this.#worker, 'message')) as [Reply<Result>];
    if ('result' in reply) return reply.result;
    throw new (reply.input ? InputError : reply.write ? WriteError : Error)(reply.message);
  }

  async close(): Promise<void> {
    await this.#worker?.terminate();
  }
}

/** In the worker. */
export function serveJobs<Job, Result>(work: (job: Job) => Promise<Result>): void {
  const reply = (message: Reply<Result>) => parentPort?.postMessage(message);
  parentPort?.on('message', (job: Job) => {
    work(job).then(
      (result) => reply({ result }),
      (error) =>
        reply({
          message: messageOf(error),
          input: error instanceof InputError,
          write: error instanceof WriteError,
        }),
    );
  });
}
