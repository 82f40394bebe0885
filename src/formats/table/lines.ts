// Streams the lines of a text file, so that files larger than a string work.
import { encodingOf } from '../../io/text-file.js';
import type { ByteSource } from '../reading/byte-source.js';
import type { Line } from '../reading/declaration.js';
import type { Reading } from '../reading/messages.js';
import { unread } from '../reading/unread-formats.js';

const MAX_LINE_LENGTH = 1 << 24;
const [NEWLINE, SPACE, ZERO] = [10, 32, 48];

/** Decoded text, in which every line ends with \n. */
function* readPieces(source: ByteSource): Generator<string, void> {
  const decoder = new TextDecoder(encodingOf(source.start));
  let afterReturn = false;
  for (const chunk of source.chunks()) {
    const piece = decoder.decode(chunk, { stream: true });
    yield (afterReturn && piece[0] === '\n' ? piece.slice(1) : piece).replace(/\r\n?/g, '\n');
    afterReturn = piece.endsWith('\r');
  }
  yield `${decoder.decode()}\n`;
}

export class LineReader implements Iterator<Line, undefined> {
  /** The number of the last line that was read. */
  line = 0;
  readonly #pieces: Generator<string, void>;
  #piece = '';
  #at = 0;

  constructor(
    source: ByteSource,
    private readonly reading: Reading,
  ) {
    this.#pieces = readPieces(source);
  }

  next(): IteratorResult<Line, undefined> {
    const line = this.line + 1;
    for (let text = ''; ;) {
      const end = this.#piece.indexOf('\n', this.#at);
      const part = this.#piece.slice(this.#at, end < 0 ? undefined : end);
      if (part.includes('\0'))
        throw this.reading.error(unread('a zero byte: this binary format, or damaged text,'), line);
      text += part;
      if (text.length > MAX_LINE_LENGTH) throw this.reading.error('the line has over 2^24 characters', line);
      this.#at = end + 1;
      if (end >= 0) return { value: { line: (this.line = line), text } };
      const { done, value } = this.#pieces.next();
      this.#piece = value ?? '';
      if (done) return { done, value: undefined };
    }
  }

  /**
   * The fast path of long lists. Visits the coming lines while they hold just `width` plain whole numbers, and
   * leaves the first other line to `next`. Returns the number of values.
   */
  skim(separator: number, width: number, visit: (values: Int32Array, line: number) => void): number {
    const [text, first, values] = [this.#piece, this.line, new Int32Array(width)];
    const end = text.lastIndexOf('\n');
    lines: for (let at = this.#at; at < end; this.#at = ++at) {
      for (let column = 0; column < width; column++) {
        if (column > 0 && text.charCodeAt(at++) !== separator) break lines;
        while (text.charCodeAt(at) === SPACE) at++;
        const start = at;
        let value = 0;
        for (let digit; (digit = text.charCodeAt(at) - ZERO) >= 0 && digit <= 9; at++)
          value = 10 * value + digit;
        // 007 is another label than 7.
        if (at === start || at > start + 9 || (at > start + 1 && text.charCodeAt(start) === ZERO))
          break lines;
        values[column] = value;
      }
      if (text.charCodeAt(at) === SPACE) at += text.startsWith(' {}', at) ? 3 : 1;
      if (text.charCodeAt(at) !== NEWLINE) break;
      visit(values, ++this.line);
    }
    return width * (this.line - first);
  }
}

/** For a format that cannot be streamed. The lines that match `skipped` are counted as such. */
export function wholeText(lines: Iterable<Line>, reading: Reading, limit: number, skipped: RegExp): string {
  let whole = '';
  for (const { line, text } of lines) {
    whole += `${text}\n`;
    if (skipped.test(text)) reading.skipped++;
    if (whole.length > limit) throw reading.error(`this format is read up to ${limit} characters`, line);
  }
  return whole;
}

/** The start of a stream, to judge its form by, and then the whole of it. */
export interface Sampled<T> {
  sample: T[];
  /** Whether the sample is all there is. */
  complete: boolean;
  /** The sample and the rest; can be run through once. */
  all: Iterable<T>;
}

/** Takes items until their sizes add up to 1. */
export function sampleOf<T>(items: Iterator<T>, size: (item: T) => number): Sampled<T> {
  const sample: T[] = [];
  let complete = false;
  for (let total = 0; total < 1 && !complete;) {
    const next = items.next();
    if (next.done) complete = true;
    else total += size(sample[sample.push(next.value) - 1]);
  }
  function* all() {
    yield* sample;
    for (let next = items.next(); !next.done; next = items.next()) yield next.value;
  }
  return { sample, complete, all: all() };
}
