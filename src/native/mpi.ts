// The optional addon that carries bytes between the ranks of an MPI job.
import { load } from './addon.js';

export interface Connection {
  rank: number;
  size: number;
  /** Sends a copy of both parts as one message. Messages to one rank keep their order. */
  send(to: number, head: Uint8Array, body: Uint8Array): void;
  /** An orderly close waits for that of every other rank. Any other makes the launcher end the job. */
  close(orderly: boolean): void;
}

interface MpiBinding {
  /** Known without initialising MPI. */
  library: string;
  /** Once in a process. A message without bytes says that its rank has closed; it passes only to and from rank 0. */
  connect(
    chunkBytes: number,
    silentSeconds: number,
    onMessage: (from: number, bytes?: Buffer) => void,
  ): Connection;
}

export const mpiAddon = (): MpiBinding =>
  load('causet_mpi', 'MPI (Debian, Ubuntu: openmpi-bin and libopenmpi-dev)') as MpiBinding;
