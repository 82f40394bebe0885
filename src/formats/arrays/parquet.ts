// Parquet.
import { parquetMetadata, parquetRead, parquetSchema, type ColumnData } from 'hyparquet';
import { codecsWithin } from './codecs.js';
import { budget, choose, refuseOwnFile, type Decoder } from './named-array.js';

/** Values are kept in plain arrays, several times over. */
const BYTES_PER_VALUE = 32;

export const decode: Decoder = async (bytes, request) => {
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  refuseOwnFile(metadata.key_value_metadata?.map(({ key }) => key) ?? []);
  const fields = new Map(parquetSchema(metadata).children.map(({ element }) => [element.name, element]));
  const columns = choose([...fields.keys()], request, true);
  const height = Number(metadata.num_rows);
  budget(request.limit)(BYTES_PER_VALUE * height * columns.length);

  const chunks: ColumnData[] = [];
  const compressors = codecsWithin(request.limit);
  await parquetRead({ file, metadata, columns, compressors, onChunk: (chunk) => chunks.push(chunk) });
  // The last chunks are handed over only after the promise has settled.
  await new Promise(setImmediate);
  return columns.map((name) => ({
    name,
    shape: [height],
    values: chunks
      .filter(({ columnName }) => columnName === name)
      .sort((a, b) => a.rowStart - b.rowStart)
      .flatMap(({ columnData }) => Array.from(columnData as ArrayLike<unknown>)),
    real: /FLOAT|DOUBLE/.test(fields.get(name)!.type ?? ''),
  }));
};
