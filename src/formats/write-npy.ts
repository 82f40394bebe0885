// NumPy's .npy, piece by piece: a header that describes one array, and its rows.
import type { CausalSet } from '../causal-set/causal-set.js';
import type { MatrixDirection } from './reading/names.js';

const MAGIC = '\x93NUMPY\x01\x00';
/** The values start at a multiple of this. */
const ALIGNMENT = 64;

export function npyHeader(type: string, shape: number[]): Buffer {
  const start = MAGIC.length + 2;
  const text = `{'descr': '<${type}', 'fortran_order': False, 'shape': (${shape.join(', ')}${shape.length === 1 ? ',' : ''}), }`;
  const header = Buffer.alloc(Math.ceil((start + text.length + 1) / ALIGNMENT) * ALIGNMENT, ' ');
  header.write(MAGIC, 'latin1');
  header.writeUInt16LE(header.length - start, MAGIC.length);
  header.write(text, start);
  header.write('\n', header.length - 1);
  return header;
}

export function* npyPieces(
  type: 'i4' | 'f8',
  shape: number[],
  blocks: Iterable<Int32Array | Float64Array>,
): Generator<Uint8Array> {
  yield npyHeader(type, shape);
  for (const block of blocks) yield new Uint8Array(block.buffer, block.byteOffset, block.byteLength);
}

/** In 32 bits, because the matrix is there to be multiplied, and NumPy lets bytes overflow in silence. */
export function* matrixRows(set: CausalSet, direction: MatrixDirection): Generator<Int32Array> {
  for (let i = 0; i < set.n; i++) {
    const row = new Int32Array(set.n);
    for (const j of set[direction](i)) row[j] = 1;
    yield row;
  }
}
