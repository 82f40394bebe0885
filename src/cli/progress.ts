// Progress on stderr: a bar on a terminal, sparse lines in a log.
import { formatDuration } from '../support/duration.js';

const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

export class Progress {
  /** Only one rank of an MPI job speaks. */
  muted = false;
  readonly #terminal = process.stderr.isTTY;
  #first?: { time: number; fraction: number };
  #last = 0;
  #nextTime = 0;
  #barShown = false;

  report(fraction: number): void {
    if (this.muted) return;
    const time = performance.now() / 1000;
    // It falls back when a scan adds a round.
    const fell = fraction < this.#last;
    this.#last = fraction;
    if (!this.#first || fell) {
      this.#first = { time, fraction };
      this.#nextTime = time + (this.#terminal ? 0.1 : 0.5);
    }
    if (time < this.#nextTime) return;
    const elapsed = time - this.#first.time;
    // In a log the gaps double, up to ten minutes.
    this.#nextTime = time + (this.#terminal ? 0.1 : Math.min(Math.max(elapsed, 5), 600));

    const rate = (fraction - this.#first.fraction) / elapsed;
    const left = rate > 0 ? `, ${formatDuration((1 - fraction) / rate)} left` : '';
    const status = `${Math.floor(100 * fraction)}% after ${formatDuration(elapsed)}${left}`;
    if (this.#terminal) {
      const bar = '█'.repeat(Math.round(BAR_WIDTH * fraction)).padEnd(BAR_WIDTH, '░');
      process.stderr.write(CLEAR_LINE + `${bar} ${status}`.slice(0, (process.stderr.columns || 80) - 1));
      this.#barShown = true;
    } else {
      this.note(status);
    }
  }

  note(line: string): void {
    if (this.muted) return;
    this.clear();
    process.stderr.write(`${line}\n`);
  }

  clear(): void {
    if (this.#barShown) process.stderr.write(CLEAR_LINE);
    this.#barShown = false;
  }
}
