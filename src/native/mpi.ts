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

/** `read` works only during the call. Without it, the rank has closed: that news passes only to and from rank 0. */
export type OnMessage = (from: number, length: number, read?: (into: Uint8Array) => void) => void;

interface MpiBinding {
  /** Known without initialising MPI. */
  library: string;
  /** Once in a process. */
  connect(chunkBytes: number, silentSeconds: number, onMessage: OnMessage): Connection;
}

export const mpiAddon = (): MpiBinding =>
  load('causet_mpi', 'MPI (Debian, Ubuntu: openmpi-bin and libopenmpi-dev)') as MpiBinding;
