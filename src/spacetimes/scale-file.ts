// A scale factor from a file of two columns: time, then the scale factor.
import { readNumericTable } from '../formats/table/numeric-table.js';
import { InputError } from '../support/errors.js';
import type { ScaleTable } from './scale-factor.js';

const CONFORMAL_HEADING = /eta|η|conformal/i;
const SCALE_HEADING = /^(a\b|scale)/i;

/** From 0 at the first row. As a is linear in η between rows, dt = a dη gives Δη = Δt / (mean of a) exactly. */
function conformalTimes(proper: number[], a: number[]): number[] {
  const eta = [0];
  for (let k = 1; k < a.length; k++)
    eta.push(eta[k - 1] + (2 * (proper[k] - proper[k - 1])) / (a[k] + a[k - 1]));
  return eta;
}

export function readScaleTable(path: string, clock?: 'conformal' | 'proper'): ScaleTable {
  const { header, rows, lines } = readNumericTable(path);
  if (rows.length < 2 || rows[0].length !== 2 || (header && SCALE_HEADING.test(header[0]))) {
    throw new InputError(
      `${path} must have two columns, time and then the scale factor, and two rows or more`,
    );
  }
  if (!clock && header && !CONFORMAL_HEADING.test(header[0])) {
    throw new InputError(`${path} calls its time "${header[0]}": say which with --clock conformal or proper`);
  }
  rows.forEach(([time, a], k) => {
    const fault = (cause: string) => new InputError(`${path}, line ${lines[k]}: ${cause}`);
    if (a < 0) throw fault(`the scale factor is negative (${a})`);
    if (k === 0) return;
    if (time <= rows[k - 1][0]) throw fault(`times must increase, but ${time} follows ${rows[k - 1][0]}`);
    if (clock === 'proper' && a + rows[k - 1][1] === 0) throw fault('the scale factor stays at zero');
  });
  const times = rows.map((row) => row[0]);
  const a = rows.map((row) => row[1]);
  return { eta: clock === 'proper' ? conformalTimes(times, a) : times, a };
}
