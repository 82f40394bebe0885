// The ranks at work on one job: letters, requests, collective steps, and the news that the job must stop.
import type { Letter, Post } from './world.js';

export const LEADER = 0;

export type StopReason = 'signal' | 'max-time';

/** Ends a wait because a rank has failed. That rank's error is the one to report. */
export class Abandoned extends Error {
  override name = 'Abandoned';
}

type Handler<Value = unknown> = (letter: Letter<Value>) => void;
type Reply<Value> = Pick<Letter<Value>, 'value' | 'bytes'>;

/** Every rank must take the collective steps, `topic` among them, in the same order. */
export class Team {
  readonly rank: number;
  readonly size: number;
  readonly leads: boolean;
  readonly #ending = new AbortController();
  /** Aborts on every rank when one of them stops or fails. */
  readonly signal: AbortSignal = this.#ending.signal;
  stopped: StopReason | null = null;
  /** The first error on this rank. */
  failure?: { error: unknown };

  readonly #post: Post;
  readonly #handlers = new Map<string, Handler>();
  readonly #unread = new Map<string, Letter[]>();
  readonly #waits = new Set<(error: Error) => void>();
  #abandoned = false;
  #topics = 0;
  #requests = 0;

  constructor(post: Post) {
    this.#post = post;
    this.rank = post.rank;
    this.size = post.size;
    this.leads = post.rank === LEADER;
    this.on<StopReason>('stop', ({ value }) => this.stop(value));
    this.on('abandon', () => this.abandon());
    post.listen((letter) => this.#deliver(letter));
  }

  /** A name that is new, and the same on every rank. */
  topic(): string {
    return `topic ${this.#topics++}`;
  }

  send(to: number, topic: string, value?: unknown, bytes?: Uint8Array): void {
    const letter = { from: this.rank, topic, value, bytes };
    if (to === this.rank) this.#deliver(letter);
    else this.#post.send(to, letter);
  }

  sendToOthers(topic: string, value?: unknown): void {
    for (let to = 0; to < this.size; to++) if (to !== this.rank) this.send(to, topic, value);
  }

  /** Letters that came before their handler are kept for it. */
  on<Value>(topic: string, handler: Handler<Value>): void {
    this.#handlers.set(topic, handler as Handler);
    const unread = this.#unread.get(topic) ?? [];
    this.#unread.delete(topic);
    unread.forEach((letter) => this.#deliver(letter));
  }

  off(topic: string): void {
    this.#handlers.delete(topic);
  }

  /** Answers each `ask` on this topic. */
  serve<Question, Answer>(
    topic: string,
    answer: (question: Question) => Reply<Answer> | Promise<Reply<Answer>>,
  ): void {
    const reply = async ({ from, value: [replyTopic, question] }: Letter<[string, Question]>) => {
      const { value, bytes } = await answer(question);
      this.send(from, replyTopic, value, bytes);
    };
    // Once the job is abandoned, what it would answer from may be gone.
    const fail = (error: unknown) => this.#abandoned || this.fail(error);
    this.on<[string, Question]>(topic, (letter) => void reply(letter).catch(fail));
  }

  async ask<Answer>(to: number, topic: string, question?: unknown): Promise<Reply<Answer>> {
    const replyTopic = `reply ${this.#requests++}`;
    this.send(to, topic, [replyTopic, question]);
    return (await this.#receive<Answer>(replyTopic, 1))[0];
  }

  /** Collective. Only the leader calls `make`, and every rank gets its result. */
  async fromLeader<Value>(make: () => Value | Promise<Value>): Promise<Value> {
    const topic = this.topic();
    if (!this.leads) return (await this.#receive<Value>(topic, 1))[0].value;
    const value = await make();
    this.sendToOthers(topic, value);
    return value;
  }

  /** Collective. Every rank gets what the leader makes of all the values, which are in order of rank. */
  combine<Value, Result>(own: Value, make: (all: Value[]) => Result): Promise<Result> {
    const topic = this.topic();
    this.send(LEADER, topic, own);
    return this.fromLeader(async () => {
      const letters = await this.#receive<Value>(topic, this.size);
      return make(letters.sort((a, b) => a.from - b.from).map(({ value }) => value));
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

  /** News goes by way of the leader. */
  #spread(topic: string, value?: unknown): void {
    if (this.leads) this.sendToOthers(topic, value);
    else this.send(LEADER, topic, value);
    this.#ending.abort();
  }

  #deliver(letter: Letter): void {
    const handler = this.#handlers.get(letter.topic);
    try {
      if (handler) handler(letter);
      else this.#unread.set(letter.topic, [...(this.#unread.get(letter.topic) ?? []), letter]);
    } catch (error) {
      this.fail(error);
    }
  }

  #receive<Value>(topic: string, count: number): Promise<Letter<Value>[]> {
    return new Promise((resolve, reject) => {
      if (this.#abandoned) return reject(new Abandoned('another rank has failed'));
      const letters: Letter<Value>[] = [];
      this.#waits.add(reject);
      this.on<Value>(topic, (letter) => {
        if (letters.push(letter) < count) return;
        this.off(topic);
        this.#waits.delete(reject);
        resolve(letters);
      });
    });
  }
}
