// This process's connection to the other ranks. It opens at the first job, and closes when the process ends.
import { deserialize, serialize } from 'node:v8';
import { mpiAddon, type Connection, type OnMessage } from '../native/mpi.js';
import { InputError, messageOf } from '../support/errors.js';
import { integerIn, parseValue } from '../support/validation.js';
import { dropSpares, takeBuffer } from './buffers.js';
import { launchedRanks } from './launcher.js';

export interface Message<Value = unknown> {
  from: number;
  topic: string;
  value: Value;
  /** Travels without being serialised. */
  bytes?: Uint8Array;
}

/** The messages of one job. */
export interface Channel {
  rank: number;
  size: number;
  send(to: number, message: Message): void;
  /** Also passes on what has come already. */
  listen(listener: (message: Message) => void): void;
  close(): void;
}

/** The topic of the message which says that its sender's process has ended. */
export const FAREWELL = 'farewell';

const LENGTH_BYTES = 4;
const NO_BYTES = new Uint8Array();

function setting(name: string, standard: number, least: number): number {
  return parseValue(integerIn(least, 2 ** 30), Number(process.env[name] || standard), name);
}

function connect(onMessage: OnMessage): Connection {
  const chunkBytes = setting('CAUSET_MPI_CHUNK', 2 ** 30, 1);
  const silentSeconds = setting('CAUSET_MPI_TIMEOUT', 300, 2);
  try {
    return mpiAddon().connect(chunkBytes, silentSeconds, onMessage);
  } catch (error) {
    throw new InputError(`mpi is not available: ${messageOf(error)}`, { cause: error });
  }
}

/** Every rank opens the same jobs in the same order, so a job's number tells its messages from late ones. */
class Transport {
  readonly #connection = connect((...message) => {
    try {
      this.#receive(...message);
    } catch (error) {
      this.#endJob(error);
    }
  });
  readonly rank = this.#connection.rank;
  readonly #departed: number[] = [];
  /** Keeps the process alive while a job is open. */
  #open?: NodeJS.Timeout;
  #job = 0;
  #listener?: (message: Message) => void;
  #early: [job: number, message: Message][] = [];

  constructor() {
    process.on('exit', () => this.#connection.close(!this.#open));
  }

  open(): Channel {
    const { rank, size } = this.#connection;
    if (size === 1 && launchedRanks() > 1) {
      throw new InputError(
        `${launchedRanks()} processes were started, but MPI sees one: use the launcher of the MPI that mcmc info names`,
      );
    }
    if (this.#open) throw new InputError('only one call with mpi can run at a time: await the one before');
    this.#open = setInterval(() => {}, 2 ** 30);
    return {
      rank,
      size,
      send: (to, message) => this.#send(to, message),
      listen: (listener) => {
        this.#listener = listener;
        for (const [job, message] of this.#early.splice(0)) this.#route(job, message);
        for (const from of this.#departed) listener({ from, topic: FAREWELL, value: undefined });
      },
      close: () => {
        clearInterval(this.#open);
        this.#open = this.#listener = undefined;
        this.#job++;
        dropSpares();
      },
    };
  }

  #send(to: number, { topic, value, bytes = NO_BYTES }: Message): void {
    const content = serialize([this.#job, topic, value]);
    const head = Buffer.concat([Buffer.alloc(LENGTH_BYTES), content]);
    head.writeUInt32LE(content.length);
    this.#connection.send(to, head, bytes);
  }

  #receive(...[from, length, read]: Parameters<OnMessage>): void {
    if (!read) {
      this.#departed.push(from);
      return this.#listener?.({ from, topic: FAREWELL, value: undefined });
    }
    const message = takeBuffer(length);
    read(message);
    const end = LENGTH_BYTES + message.readUInt32LE();
    const [job, topic, value] = deserialize(message.subarray(LENGTH_BYTES, end)) as [number, string, unknown];
    this.#route(job, { from, topic, value, bytes: message.subarray(end) });
  }

  /** Node drops what a native callback throws, and the other ranks would wait for ever for an answer. */
  #endJob(error: unknown): never {
    this.#connection.close(false);
    process.stderr.write(`mcmc: rank ${this.rank} ends the job: ${messageOf(error)}\n`);
    process.exit(1);
  }

  #route(job: number, message: Message): void {
    if (job === this.#job && this.#listener) this.#listener(message);
    else if (job >= this.#job) this.#early.push([job, message]);
  }
}

let transport: Transport | undefined;

/** Initialises MPI, the first time. */
export const openChannel = (): Channel => (transport ??= new Transport()).open();

/** This process's rank, once MPI is initialised. */
export const joinedRank = (): number | undefined => transport?.rank;

/** The channel of a process that works alone. It never has another rank to write to. */
export const SINGLE_PROCESS: Channel = { rank: 0, size: 1, send() {}, listen() {}, close() {} };
