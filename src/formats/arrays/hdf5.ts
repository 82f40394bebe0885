// HDF5, through its own library compiled to WebAssembly. It works on a copy in memory, and so can open no other file.
import h5wasm, { Dataset, File, Group } from 'h5wasm';
import { InputError } from '../../support/errors.js';
import { quote } from '../reading/messages.js';
import { budget, choose, sizeOfShape, type Decoder } from './named-array.js';

/** Groups may link to each other in a circle. */
const MAX_DEPTH = 8;
const LAST_BUILT_IN_FILTER = 6;
const [INTEGER, FLOAT, STRING, ENUM] = [0, 1, 3, 8];

function* datasetsIn(group: Group, prefix = '', depth = 0): Generator<[string, Dataset]> {
  for (const key of group.keys()) {
    const item = group.get(key);
    if (item instanceof Dataset) yield [prefix + key, item];
    if (item instanceof Group && depth < MAX_DEPTH) yield* datasetsIn(item, `${prefix}${key}/`, depth + 1);
  }
}

export const decode: Decoder = async (bytes, request) => {
  const library = await h5wasm.ready;
  // Otherwise a failed read only prints, and gives zeros.
  library.activate_throwing_error_handler();
  library.FS.writeFile('set.h5', bytes);
  const datasets = new Map(datasetsIn(new File('set.h5', 'r')));
  const spend = budget(request.limit);
  return choose([...datasets.keys()], request).map((name) => {
    const dataset = datasets.get(name)!;
    const { shape, size, type } = dataset.metadata;
    if (!shape?.length || ![INTEGER, FLOAT, STRING, ENUM].includes(type))
      throw new InputError(`${quote(name)} is no plain array; save each column as a dataset`);
    const foreign = dataset.filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
    if (foreign)
      throw new InputError(
        `${quote(name)} is compressed with ${foreign.name.slice(0, 20).replace(/\W/g, ' ')}; save it with gzip`,
      );
    spend(sizeOfShape(shape) * size);
    return { name, shape, values: dataset.value as ArrayLike<unknown>, real: type === FLOAT };
  });
};
