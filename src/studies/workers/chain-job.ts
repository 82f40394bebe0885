// Runs one chain from wherever its files end, until it is finished or told to stop.
import { dirname } from 'node:path';
import { makeFolder } from '../../io/atomic-file.js';
import type { ChainSpec } from '../../mcmc/chain-spec.js';
import { sampleStream } from '../../mcmc/engine.js';
import { Simulation } from '../../mcmc/simulation.js';
import type { UserCode } from '../../mcmc/user-code.js';
import type { Kernel } from '../../native/addon.js';
import { ChainWriter } from '../../storage/chain-writer.js';

/** Plain data and shared memory, so that it can go to a worker thread. */
export interface ChainJob {
  path: string;
  spec: ChainSpec;
  kernel: Kernel;
  checkpointSeconds: number;
  /** Not 0 once every job should stop. */
  stop: Int32Array;
  /** The job keeps its one entry at the number of proposals that its chain has had. */
  progress: Float64Array;
}

/** A chain that is killed in its first seconds should have something to show too. */
const FIRST_CHECKPOINT_SECONDS = 1;

export async function runChainJob(job: ChainJob, code: UserCode = {}): Promise<void> {
  makeFolder(dirname(job.path));
  const writer = new ChainWriter(job.path, job.spec);
  let opened: Simulation | undefined;
  try {
    const simulation = (opened = new Simulation(job.spec, { ...code, kernel: job.kernel }, writer.recovered));
    const signal = {
      get aborted() {
        return Atomics.load(job.stop, 0) !== 0;
      },
    };
    let due = performance.now() + 1000 * Math.min(FIRST_CHECKPOINT_SECONDS, job.checkpointSeconds);
    const commit = () => {
      writer.commit(simulation.save());
      due = performance.now() + 1000 * job.checkpointSeconds;
    };
    const pace = () => {
      job.progress[0] = simulation.proposals;
      if (performance.now() >= due) commit();
    };

    let rows = 0;
    await sampleStream(simulation, { signal, pace }).forEach((sample) => {
      writer.rows.push(sample);
      // A checkpoint must follow all the rows of its sweep.
      if (++rows % simulation.walkers.length === 0 && writer.rows.full) commit();
    });
    writer.publish(simulation.save());
    job.progress[0] = simulation.proposals;
  } finally {
    opened?.close();
    writer.close();
  }
}
