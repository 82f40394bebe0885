// Feather 2: an Arrow file of another program, which pandas compresses with LZ4.
import { decodeIPC } from '@uwdata/flechette/src/decode/decode-ipc.js';
import { createTable } from '@uwdata/flechette/src/decode/table-from-ipc.js';
import { CompressionType, Endianness, Type, setCompressionCodec } from '@uwdata/flechette/src/index.js';
import { InputError } from '../../support/errors.js';
import { codecsWithin } from './codecs.js';
import { readFrame } from './data-frame.js';
import type { Decoder } from './named-array.js';

export const decode: Decoder = (file, request) => {
  const codecs = codecsWithin(request.limit);
  for (const name of ['LZ4_FRAME', 'ZSTD'] as const) {
    setCompressionCodec(CompressionType[name], { decode: codecs[name], encode: (bytes) => bytes });
  }
  const parts = decodeIPC(file);
  if (parts.schema?.endianness === Endianness.Big)
    throw new InputError('the Arrow file is big-endian; load it with pyarrow, and save it as Parquet');
  // In a file, a dictionary holds wherever it stands, and Polars puts it last. tableFromIPC would miss it.
  const table = createTable({ ...parts, dictsBeforeRecord: undefined }, { useBigInt: true, useDate: true });
  const { names, numRows: height, schema } = table;
  const read = (chosen: string[]) =>
    chosen.map((name) => {
      const column = table.getChild(name);
      return { name, shape: [height], values: column.toArray(), real: column.type.typeId === Type.Float };
    });
  const metadata = schema.metadata ?? new Map<string, string>();
  return readFrame({ names, height, bytesPerValue: 8, metadata, fields: schema.fields, read }, request);
};
