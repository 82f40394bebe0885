// The normalised autocorrelation function, by Fourier transform.
import { createRequire } from 'node:module';
import { meanOf } from '../../support/lists.js';

interface Transform {
  createComplexArray(): number[];
  realTransform(out: number[], values: ArrayLike<number>): void;
}
const FFT = createRequire(import.meta.url)('fft.js') as new (size: number) => Transform;

/** ρ(t) for every lag; NaN for a constant series. */
export function autocorrelation(values: readonly number[]): Float64Array {
  // Padding to twice the length keeps the end of the series from wrapping round to its start.
  const size = 2 ** Math.ceil(Math.log2(Math.max(2 * values.length, 4)));
  const fft = new FFT(size);
  const mean = values[0] + meanOf(values.map((value) => value - values[0]));
  const spectrum = fft.createComplexArray();
  fft.realTransform(
    spectrum,
    new Float64Array(size).map((_, k) => (k < values.length ? values[k] - mean : 0)),
  );
  const power = new Float64Array(size).map((_, k) => {
    const frequency = Math.min(k, size - k);
    return spectrum[2 * frequency] ** 2 + spectrum[2 * frequency + 1] ** 2;
  });
  // The power is real and even, so the forward transform also inverts it.
  fft.realTransform(spectrum, power);
  return Float64Array.from(values, (_, lag) => spectrum[2 * lag] / spectrum[0]);
}
