// The ranks at work on one job: messages, requests, collective steps, and the news that the job must stop.
import type { Message, Channel } from './transport.js';

export const ROOT = 0;

export type StopReason = 'signal' | 'max-time';

/** Ends a wait because a rank has failed. That rank's error is the one to report. */
export class Abandoned extends Error {
  override name = 'Abandoned';
}

type Handler<Value = unknown> = (message: Message<Value>) => void;
type Reply<Value> = Pick<Message<Value>, 'value' | 'bytes'>;

/** Every rank must take the collective steps, `topic` among them, in the same order. */
export class Communicator {
  readonly rank: number;
  readonly size: number;
  readonly isRoot: boolean;
  readonly #ending = new AbortController();
  /** Aborts on every rank when one of them stops or fails. */
  readonly signal: AbortSignal = this.#ending.signal;
  stopped: StopReason | null = null;
  /** The first error on this rank. */
  failure?: { error: unknown };

  readonly #channel: Channel;
  readonly #handlers = new Map<string, Handler>();
  readonly #unread = new Map<string, Message[]>();
  readonly #waits = new Set<(error: Error) => void>();
  #abandoned = false;
  #topics = 0;
  #requests = 0;

  constructor(channel: Channel) {
    this.#channel = channel;
    this.rank = channel.rank;
    this.size = channel.size;
    this.isRoot = channel.rank === ROOT;
    this.on<StopReason>('stop', ({ value }) => this.stop(value));
    this.on('abandon', () => this.abandon());
    channel.listen((message) => this.#deliver(message));
  }

  /** A name that is new, and the same on every rank. */
  topic(): string {
    return `topic ${this.#topics++}`;
  }

  send(to: number, topic: string, value?: unknown, bytes?: Uint8Array): void {
    const message = { from: this.rank, topic, value, bytes };
    if (to === this.rank) this.#deliver(message);
    else this.#channel.send(to, message);
  }

  sendToOthers(topic: string, value?: unknown): void {
    for (let to = 0; to < this.size; to++) if (to !== this.rank) this.send(to, topic, value);
  }

  /** Messages that came before their handler are kept for it. */
  on<Value>(topic: string, handler: Handler<Value>): void {
    this.#handlers.set(topic, handler as Handler);
    const unread = this.#unread.get(topic) ?? [];
    this.#unread.delete(topic);
    unread.forEach((message) => this.#deliver(message));
  }

  off(topic: string): void {
    this.#handlers.delete(topic);
  }

  /** Answers each `ask` on this topic. */
  serve<Question, Answer>(
    topic: string,
    answer: (question: Question) => Reply<Answer> | Promise<Reply<Answer>>,
  ): void {
    const reply = async ({ from, value: [replyTopic, question] }: Message<[string, Question]>) => {
      const { value, bytes } = await answer(question);
      this.send(from, replyTopic, value, bytes);
    };
    // Once the job is abandoned, what it would answer from may be gone.
    const fail = (error: unknown) => this.#abandoned || this.fail(error);
    this.on<[string, Question]>(topic, (message) => void reply(message).catch(fail));
  }

  async ask<Answer>(to: number, topic: string, question?: unknown): Promise<Reply<Answer>> {
    const replyTopic = `reply ${this.#requests++}`;
    this.send(to, topic, [replyTopic, question]);
    return (await this.#receive<Answer>(replyTopic, 1))[0];
  }

  /** Collective. Only the root calls `make`, and every rank gets its result. */
  async broadcast<Value>(make: () => Value | Promise<Value>): Promise<Value> {
    const topic = this.topic();
    if (!this.isRoot) return (await this.#receive<Value>(topic, 1))[0].value;
    const value = await make();
    this.sendToOthers(topic, value);
    return value;
  }

  /** Collective. Every rank gets what the root makes of all the values, which are in order of rank. */
  allReduce<Value, Result>(own: Value, make: (all: Value[]) => Result): Promise<Result> {
    const topic = this.topic();
    this.send(ROOT, topic, own);
    return this.broadcast(async () => {
      const messages = await this.#receive<Value>(topic, this.size);
      return make(messages.sort((a, b) => a.from - b.from).map(({ value }) => value));
    });
  }

  /** Asks every rank to save its work and end. */
  stop(reason: StopReason): void {
    if (this.stopped) return;
    this.stopped = reason;
    this.#spread('stop', reason);
  }

  fail(error: unknown): void {
    this.failure ??= { error };
    this.abandon();
  }

  /** Ends every wait on every rank. */
  abandon(): void {
    if (this.#abandoned) return;
    this.#abandoned = true;
    for (const reject of this.#waits) reject(new Abandoned('another rank has failed'));
    this.#spread('abandon');
  }

  /** News goes by way of the root. */
  #spread(topic: string, value?: unknown): void {
    if (this.isRoot) this.sendToOthers(topic, value);
    else this.send(ROOT, topic, value);
    this.#ending.abort();
  }

  #deliver(message: Message): void {
    const handler = this.#handlers.get(message.topic);
    try {
      if (handler) handler(message);
      else this.#unread.set(message.topic, [...(this.#unread.get(message.topic) ?? []), message]);
    } catch (error) {
      this.fail(error);
    }
  }

  #receive<Value>(topic: string, count: number): Promise<Message<Value>[]> {
    return new Promise((resolve, reject) => {
      if (this.#abandoned) return reject(new Abandoned('another rank has failed'));
      const messages: Message<Value>[] = [];
      this.#waits.add(reject);
      this.on<Value>(topic, (message) => {
        if (messages.push(message) < count) return;
        this.off(topic);
        this.#waits.delete(reject);
        resolve(messages);
      });
    });
  }
}
