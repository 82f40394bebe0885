// Reads a causal set from a file in any of the formats.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import * as v from 'valibot';
import { sizeOf } from '../causal-set/source.js';
import { readError } from '../io/text-file.js';
import { parseOptions, parseValue } from '../support/validation.js';
import type { ArrowReader } from './arrow/read-arrow.js';
import { hasCausetMacro, readPcauset } from './permutation/read-permutation.js';
import { readTable } from './read-table.js';
import { declarationFromComments } from './reading/declaration.js';
import { Reading, count } from './reading/messages.js';
import type { InputFormat } from './reading/names.js';
import { readOptions, type Contents, type ReadOptions, type ReadResult } from './reading/read-options.js';
import { openLines, tableOf } from './table/open-table.js';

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

/** Any doubt gives an InputError or a note. `arrowReaders` read the kinds of Arrow file that hold more than a set. */
export async function readSetFrom(
  path: string,
  options: ReadOptions,
  arrowReaders: Record<string, ArrowReader>,
): Promise<ReadResult> {
  parseValue(v.string('text'), path, 'path');
  parseOptions(readOptions, options);
  options.signal?.throwIfAborted();
  const reading = new Reading(path);
  const contents = isArrowFile(path)
    ? {
        ...(await (await import('./arrow/read-arrow.js')).readArrow(reading, options, arrowReaders)),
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
