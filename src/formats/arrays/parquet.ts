// Parquet.
import { tableFromIPC } from '@uwdata/flechette/src/index.js';
import { parquetMetadata, parquetRead, parquetSchema, type ColumnData } from 'hyparquet';
import { codecsWithin } from './codecs.js';
import { readFrame } from './data-frame.js';
import type { Decoder } from './named-array.js';

export const decode: Decoder = (bytes, request) => {
  const file = new Uint8Array(bytes).buffer;
  const footer = parquetMetadata(file);
  const elements = parquetSchema(footer).children.map(({ element }) => element);
  const height = Number(footer.num_rows);

  async function read(columns: string[]) {
    const chunks: ColumnData[] = [];
    const compressors = codecsWithin(request.limit);
    await parquetRead({ file, metadata: footer, columns, compressors, onChunk: (part) => chunks.push(part) });
    // The last chunks are handed over only after the promise has settled.
    await new Promise(setImmediate);
    return columns.map((name) => ({
      name,
      shape: [height],
      values: chunks
        .filter(({ columnName }) => columnName === name)
        .sort((a, b) => a.rowStart - b.rowStart)
        .flatMap(({ columnData }) => Array.from(columnData as ArrayLike<unknown>)),
      real: /FLOAT|DOUBLE/.test(elements.find((element) => element.name === name)!.type ?? ''),
    }));
  }
  const metadata = new Map(footer.key_value_metadata?.map(({ key, value }) => [key, value]));
  const schema = Uint8Array.from(Buffer.from(metadata.get('ARROW:schema') ?? '', 'base64'));
  const { fields } = tableFromIPC(schema).schema;
  const names = elements.map(({ name }) => name);
  // Values are kept in plain arrays, several times over.
  return readFrame({ names, height, bytesPerValue: 32, metadata, fields, read }, request);
};
