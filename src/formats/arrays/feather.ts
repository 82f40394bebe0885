// Feather 2: an Arrow file of another program, which pandas compresses with LZ4.
import { CompressionType, Type, setCompressionCodec, tableFromIPC } from '@uwdata/flechette';
import { codecsWithin } from './codecs.js';
import { budget, choose, refuseOwnFile, type Decoder } from './named-array.js';

export const decode: Decoder = (file, request) => {
  const codecs = codecsWithin(request.limit);
  for (const name of ['LZ4_FRAME', 'ZSTD'] as const) {
    setCompressionCodec(CompressionType[name], { decode: codecs[name], encode: (bytes) => bytes });
  }
  const table = tableFromIPC(file, { useBigInt: true, useDate: true });
  refuseOwnFile(table.schema.metadata?.keys() ?? []);
  const all = table.names;
  if (new Set(all).size < all.length) throw new Error('two columns have one name');
  const names = choose(all, request, true);
  budget(request.limit)(8 * table.numRows * names.length);
  return names.map((name) => {
    const column = table.getChild(name);
    return {
      name,
      shape: [table.numRows],
      values: column.toArray(),
      real: column.type.typeId === Type.Float,
    };
  });
};
