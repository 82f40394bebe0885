// The attributes by which NetCDF, and HDF5 files that follow it, change what a stored number means.
import type { Dataset } from 'h5wasm';

/** What NetCDF puts where nothing was written, unless the variable names another value. */
function defaultFill({ size, signed }: Dataset['metadata'], real: boolean): number[] {
  if (real) return [1.875 * 2 ** 122];
  return size === 1 ? [] : [signed ? 1 - 2 ** (8 * size - 1) : 2 ** (8 * size) - 1];
}

/** The true values, with null for a missing one. */
export function unpack(dataset: Dataset, real: boolean): { values: ArrayLike<unknown>; real: boolean } {
  const { attrs, metadata } = dataset;
  const numbersIn = (name: string) => (name in attrs ? [attrs[name].json_value].flat().map(Number) : []);
  const isUnsigned = !real && '_Unsigned' in attrs && attrs._Unsigned.value === 'true';
  const numberOf = (value: number) => (isUnsigned && value < 0 ? value + 2 ** (8 * metadata.size) : value);
  const fill = 'DIMENSION_LIST' in attrs && !('_FillValue' in attrs) ? defaultFill(metadata, real) : [];
  const missing = [...fill, ...numbersIn('_FillValue'), ...numbersIn('missing_value')];
  const [least = numbersIn('valid_min')[0], most = numbersIn('valid_max')[0]] = numbersIn('valid_range');
  const [[scale = 1], [offset = 0]] = [numbersIn('scale_factor'), numbersIn('add_offset')];
  const isPacked = scale !== 1 || offset !== 0;

  const meaningOf = (stored: number | bigint) => {
    const value = numberOf(Number(stored));
    if (value < numberOf(least) || value > numberOf(most)) return null;
    if (missing.some((mark) => Number(stored) === mark || stored === Math.fround(mark))) return null;
    return isPacked || isUnsigned ? value * scale + offset : stored;
  };
  const stored = dataset.value as Float64Array;
  const isPlain = stored.every((value) => Object.is(meaningOf(value), value));
  return { values: isPlain ? stored : Array.from(stored, meaningOf), real: real || isPacked };
}
