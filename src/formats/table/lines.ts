// Streams the lines of a text file in one pass, so that pipes and files larger than a string both work.
import { closeSync, openSync, readSync } from 'node:fs';
import { encodingOf, readError } from '../../io/text-file.js';
import type { Line } from '../reading/declaration.js';
import type { Reading } from '../reading/messages.js';

const CHUNK_BYTES = 1 << 16;
const MAX_LINE_LENGTH = 1 << 24;

const SIGNATURES: [start: string, what: string][] = [
  ['\x1f\x8b', 'a gzip file; unpack it first'],
  ['PK\x03\x04', 'a zip file, workbook or .npz; save the table as CSV'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook; save the table as CSV'],
  ['\x93NUMPY', 'a NumPy array; save it with numpy.savetxt'],
  ['MATLAB 5.0 MAT', 'a MAT-file; save it with writematrix'],
  ['MATLAB 7.3 MAT', 'a MAT-file; save it with writematrix'],
  ['\x89HDF', 'an HDF5 file; save the table as CSV'],
  ['PAR1\x15', 'a Parquet file; save the table as CSV'],
  ['FEA1', 'a Feather file of version 1; save the table as CSV'],
  ['ARROW1\0', 'an Arrow file, where text was expected'],
  ['\xff\xff\xff\xff', 'an Arrow stream, not a finished Arrow file'],
  ['\xff\xfe\0\0', 'UTF-32 text; save it as UTF-8'],
  ['%%MatrixMarket', 'a Matrix Market file; save it as an edge list, without the line of sizes'],
];

function* readChunks(path: string): Generator<Buffer> {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    for (let size = CHUNK_BYTES; size === CHUNK_BYTES;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      // A pipe may hand over less than was asked for.
      size = 0;
      for (let got = 1; got > 0 && size < CHUNK_BYTES; size += got) {
        got = readSync(file, chunk, size, CHUNK_BYTES - size, null);
      }
      yield chunk.subarray(0, size);
    }
  } catch (error) {
    throw readError(path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function* readPieces(reading: Reading): Generator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for (const chunk of readChunks(reading.path)) {
    if (!decoder) {
      const start = chunk.toString('latin1', 0, 16);
      const binary = SIGNATURES.find(([signature]) => start.startsWith(signature));
      if (binary) throw reading.error(`this is ${binary[1]}`);
      decoder = new TextDecoder(encodingOf(chunk));
    }
    yield decoder.decode(chunk, { stream: true });
  }
  yield `${decoder?.decode() ?? ''}\n`;
}

export function* readLines(reading: Reading): Generator<Line, void> {
  let line = 1;
  let open = '';
  let afterReturn = false;
  for (const piece of readPieces(reading)) {
    const parts: string[] = (afterReturn && piece[0] === '\n' ? piece.slice(1) : piece).split(/\r\n?|\n/);
    afterReturn = piece.endsWith('\r');
    for (let k = 0; k < parts.length; k++) {
      if (parts[k].includes('\0')) throw reading.error('a zero byte: the file is damaged or not text', line);
      open += parts[k];
      if (open.length > MAX_LINE_LENGTH) throw reading.error('the line has over 2^24 characters', line);
      if (k === parts.length - 1) break;
      yield { line: line++, text: open };
      open = '';
    }
  }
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
