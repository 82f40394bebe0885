// HDF5, through its own library compiled to WebAssembly. It works on a copy in memory, and so can open no other file.
import h5wasm, { BrokenSoftLink, Dataset, ExternalLink, File, Group } from 'h5wasm';
import { InputError } from '../../support/errors.js';
import { quote } from '../reading/messages.js';
import { budget, chooseArrays, type Decoder, type NamedArray, type StoredArray } from './named-array.js';
import { unpack } from './netcdf.js';

/** Groups may link to each other in a circle. */
const MAX_DEPTH = 8;
const LAST_BUILT_IN_FILTER = 6;
const [INTEGER, FLOAT, STRING, ENUM] = [0, 1, 3, 8];

const textIn = ({ attrs }: Dataset, name: string) => (name in attrs ? String(attrs[name].json_value) : '');

/** The library gives the fill value for a source that it cannot find. */
function checkSources(name: string, item: unknown, root: Group): asserts item is Dataset {
  const elsewhere = (place: string) =>
    new InputError(`${quote(name)} has its data in ${quote(place)}; copy them into this file`);
  if (item instanceof ExternalLink) throw elsewhere(item.filename);
  if (!(item instanceof Dataset)) throw new InputError(`${quote(name)} links to a dataset that is missing`);
  for (const source of item.metadata.virtual_sources ?? []) {
    if (source.file_name !== '.') throw elsewhere(source.file_name);
    checkSources(name, root.get(source.dset_name), root);
  }
}

function arrayOf(name: string, dataset: Dataset, spend: (bytes: number) => void): NamedArray {
  const { shape, size, total_size: length, type, enum_type: choices } = dataset.metadata;
  if (!shape || ![INTEGER, FLOAT, STRING, ENUM].includes(type))
    throw new InputError(`${quote(name)} is no plain array; save each column as a dataset`);
  const foreign = dataset.filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
  if (foreign)
    throw new InputError(
      `${quote(name)} is compressed with ${foreign.name.slice(0, 20).replace(/\W/g, ' ')}; save it with gzip`,
    );
  spend(length * size);
  if (shape.length === 0) return { name, shape, values: [dataset.value] };
  // MATLAB stores its arrays transposed, and a vector with two dimensions.
  const byColumn = 'MATLAB_class' in dataset.attrs;
  const array = { name, shape, byColumn, unit: textIn(dataset, 'units') };
  if (byColumn) array.shape = shape.includes(1) ? [length] : shape.toReversed();
  if (type === INTEGER || type === FLOAT) return { ...array, ...unpack(dataset, type === FLOAT) };
  const values = dataset.value as ArrayLike<number>;
  if (!choices || shape.length > 1) return { ...array, values };
  // Two lists may number the same labels differently.
  const labels = new Map(Object.entries(choices.members).map(([label, code]) => [code, label]));
  return { ...array, values: Array.from(values, (code) => labels.get(Number(code))) };
}

export const decode: Decoder = async (bytes, request) => {
  const library = await h5wasm.ready;
  // Otherwise a failed read only prints, and gives zeros.
  library.activate_throwing_error_handler();
  library.FS.writeFile('set.h5', bytes);
  const [root, spend] = [new File('set.h5', 'r'), budget(request.limit)];

  function* storedIn(group: Group, prefix = '', depth = 0): Generator<[string, StoredArray]> {
    for (const key of group.keys()) {
      // NetCDF renames a variable that shares the name of a dimension.
      const [name, item] = [prefix + key.replace(/^_nc4_non_coord_/, ''), group.get(key)];
      const read = () => {
        checkSources(name, item, root);
        return arrayOf(name, item, spend);
      };
      if (item instanceof Group && depth < MAX_DEPTH) yield* storedIn(item, `${name}/`, depth + 1);
      if (item instanceof ExternalLink || item instanceof BrokenSoftLink)
        yield [name, { kind: 'link', read }];
      if (item instanceof Dataset && !textIn(item, 'NAME').startsWith('This is a netCDF dimension but not'))
        yield [name, { kind: item.metadata.total_size === 1 ? 'setting' : 'array', read }];
    }
  }
  return chooseArrays(new Map(storedIn(root)), request);
};
