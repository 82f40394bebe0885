// Reads a causal set from a file in any of the formats.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import * as v from 'valibot';
import { MAX_ELEMENTS } from '../causal-set/basics/geometry.js';
import { readError } from '../io/text-file.js';
import { finiteNumber, integerIn, oneOf, parseOptions, parseValue } from '../support/validation.js';
import { declarationFromComments } from './reading/declaration.js';
import { Reading, count } from './reading/messages.js';
import { INPUT_FORMATS, type InputFormat, MATRIX_DIRECTIONS } from './reading/names.js';
import type { Contents, ReadOptions, ReadResult } from './reading/read-options.js';
import { hasCausetMacro, readPcauset } from './permutation/read-permutation.js';
import { readTable } from './read-table.js';
import { sizeOf } from '../causal-set/source.js';
import { openLines, tableOf } from './table/open-table.js';

const optionSchemas = {
  format: v.optional(oneOf(INPUT_FORMATS)),
  n: v.optional(integerIn(0, MAX_ELEMENTS)),
  matrix: v.optional(oneOf(MATRIX_DIRECTIONS)),
  sweep: v.optional(integerIn(1)),
  beta: v.optional(finiteNumber),
  geometry: v.optional(
    v.union([v.function(), v.looseObject({})], 'a geometry, or a function that gives one'),
  ),
  allowDual: v.optional(v.boolean('true or false')),
  signal: v.optional(v.instance(AbortSignal, 'an AbortSignal')),
};

function isArrowFile(path: string): boolean {
  let file: number | undefined;
  try {
    // Looking into a pipe would use up its start.
    if (!statSync(path).isFile()) return false;
    file = openSync(path, 'r');
    const start = Buffer.alloc(7);
    readSync(file, start);
    return start.toString('latin1') === 'ARROW1\0';
  } catch (error) {
    throw readError(path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

async function readTextFile(
  reading: Reading,
  options: ReadOptions,
): Promise<Contents & { format: InputFormat }> {
  const { format } = options;
  const { lines, close } = openLines(reading);
  try {
    if (format === 'arrow') throw reading.error('this is not an Arrow file');
    if ((options.sweep ?? options.beta) !== undefined)
      throw reading.error("only a chain's Arrow file has sweeps");
    const graph = lines.sample.find(({ text }) => /^\s*(?:strict\s+)?digraph\b.*\{/.test(text));
    if (graph) throw reading.error('DOT is written but not read; give the edges as a list', graph.line);
    const ownTable = lines.sample.some(({ text }) => text.startsWith('# causet: '));
    if (format !== 'pcauset' && (ownTable || !hasCausetMacro(lines.sample))) {
      return await readTable(tableOf(lines, reading, options.signal), options);
    }
    if (format && format !== 'pcauset' && format !== 'permutation') {
      throw reading.error(
        `the file holds a \\pcauset, which is a permutation and cannot be read as ${format}`,
      );
    }
    const declared = declarationFromComments(lines.sample, reading);
    return {
      source: { permutation: readPcauset(lines.all, reading) },
      format: 'pcauset',
      dim: declared?.dim,
      spacetime: declared?.spacetime,
      provenance: declared && { seed: declared.seed, parameters: declared.parameters },
    };
  } finally {
    close();
  }
}

/** Reads points, an edge list, a matrix, a permutation or an Arrow file. Any doubt gives an InputError or a note. */
export async function readCausalSet(path: string, options: ReadOptions = {}): Promise<ReadResult> {
  parseValue(v.string('text'), path, 'path');
  parseOptions(optionSchemas, options);
  options.signal?.throwIfAborted();
  const reading = new Reading(path);
  const contents = isArrowFile(path)
    ? {
        ...(await (await import('./arrow/read-arrow.js')).readArrow(reading, options)),
        format: 'arrow' as const,
      }
    : await readTextFile(reading, options);

  const { source, format } = contents;
  const n = sizeOf(source);
  if (options.n !== undefined && options.n !== n) {
    throw reading.error(`the file holds ${count(n, 'element')}, but n is ${options.n}`);
  }
  if (options.matrix && format !== 'matrix') {
    throw reading.error(`--matrix is for a matrix, and the file's format is ${format}`);
  }
  return {
    ...contents,
    n,
    dim: 'geometry' in source ? source.geometry.dim : contents.dim,
    notes: reading.notes,
  };
}
