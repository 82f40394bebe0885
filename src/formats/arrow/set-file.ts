// A causal set as an Arrow file: a row for each point, each entry of a permutation or each edge.
import { Field, Float64, Int32, RecordBatch, Schema, Struct, makeData, makeVector } from 'apache-arrow';
import { checkedPermutation } from '../../causal-set/basics/permutation.js';
import { coordinateNames } from '../../causal-set/basics/geometry.js';
import { CausalSet } from '../../causal-set/causal-set.js';
import type { CountSource } from '../../causal-set/count.js';
import { writeArrowFile, type ArrowFile } from '../../io/arrow-file.js';
import { forEachPaced } from '../../support/pace.js';
import { VERSION } from '../../support/version.js';
import { givenGeometry } from '../points/read-points.js';
import { SET_FORMAT, parseDeclaration, recordedIn, type Declaration } from '../reading/declaration.js';
import { GrowingArray } from '../reading/growing-array.js';
import type { Reading } from '../reading/messages.js';
import type { EdgeChoice } from '../reading/names.js';
import type { Contents, ReadOptions } from '../reading/read-options.js';

const BATCH_ROWS = 1 << 16;

function columnsOf({ content, geometry }: Pick<Declaration, 'content' | 'geometry'>): string[] {
  if (geometry) return coordinateNames(geometry);
  return content === 'permutation' ? ['permutation'] : ['from', 'to'];
}

/** The table's values, row after row, and what they are. */
function tableOf(
  source: CountSource,
  edges: EdgeChoice,
): Pick<Declaration, 'content' | 'geometry'> & { values: Int32Array | Float64Array } {
  if (source instanceof CausalSet) return { content: 'edges', values: source[edges]() };
  if ('permutation' in source) return { content: 'permutation', values: source.permutation };
  return { content: 'points', geometry: source.geometry, values: source.coordinates };
}

export function writeSetFile(
  path: string,
  source: CountSource,
  about: Omit<Declaration, 'content'>,
  edges: EdgeChoice = 'links',
): void {
  const { values, ...form } = tableOf(source, edges);
  const names = columnsOf(form);
  const type = values instanceof Int32Array ? new Int32() : new Float64();
  const description = { format: SET_FORMAT.version, kind: 'set', version: VERSION, ...form, ...about };
  const fields = names.map((name) => new Field(name, type, false));
  const schema = new Schema(fields, new Map([['causet', JSON.stringify(description)]]));

  function* batches() {
    const width = names.length;
    for (let start = 0; start < values.length; start += BATCH_ROWS * width) {
      const part = values.subarray(start, start + BATCH_ROWS * width);
      const length = part.length / width;
      const children = names.map((_, column) => {
        const data = part.slice(0, length).map((_, row) => part[row * width + column]);
        return makeVector(data).data[0];
      });
      yield new RecordBatch(schema, makeData({ type: new Struct(fields), length, children }));
    }
  }
  writeArrowFile(path, schema, batches(), 'new');
}

export async function readSetFile(
  file: ArrowFile,
  description: object,
  reading: Reading,
  options: ReadOptions,
): Promise<Contents> {
  const declared = parseDeclaration(description, reading);
  const { content, n, geometry, labels } = declared;
  if (options.sweep !== undefined || options.beta !== undefined) {
    throw reading.error("this is a single set, and only a chain's file has sweeps");
  }
  const names = columnsOf(declared);
  if (file.schema.names.join() !== names.join())
    throw reading.error(`the columns should be ${names.join(', ')}`);
  const read = async <T extends Int32Array | Float64Array>(Type: new (length: number) => T) => {
    const values = new GrowingArray(Type);
    await forEachPaced(file.batches(), options.signal, (batch) => {
      const columns = names.map((name) => batch.getChild(name)!.toArray() as T);
      for (let row = 0; row < batch.numRows; row++) for (const column of columns) values.push(column[row]);
      return batch.numRows * names.length;
    });
    return values.view();
  };

  let source: CountSource;
  if (geometry) {
    givenGeometry(geometry.dim, options.geometry, geometry, reading);
    source = { geometry, n, coordinates: (await read(Float64Array)).slice() };
  } else if (content === 'permutation') {
    source = { permutation: checkedPermutation(await read(Int32Array)) };
  } else {
    source = CausalSet.fromEdges(n, await read(Int32Array));
  }
  return { source, labels, ...recordedIn(declared) };
}
