// `node bench/calibration/long-runs.js [system ...]` makes the references of the systems too large to enumerate.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { scan } from '../../dist/index.js';
import { scratch } from '../measure.js';
import { FAR, NEAR, SYSTEMS, betasOf } from './systems.js';
import { LONG_RUNS, OBSERVABLES, transitionValues } from './truth.js';

/** In standard errors, between the walker and the ladder. */
const MAX_DISCORD = 4;
const JOINING = [0, 0.375, 0.625, 0.75, 0.875, 1, 1.125, 1.25, 1.5, 2];

/** @param {{beta: number, observable: string, mean: number | null, error: number | null, warning: string | null}[]} rows */
const valuesOf = (rows) =>
  Object.fromEntries(
    rows
      .filter((row) => OBSERVABLES.includes(row.observable) && row.error !== null && row.warning === null)
      .map((row) => [`${row.observable} at ${row.beta}`, [Number(row.mean), Number(row.error)]]),
  );

const references = existsSync(LONG_RUNS) ? JSON.parse(readFileSync(LONG_RUNS, 'utf8')) : {};
const named = process.argv.slice(2);
for (const [name, system] of Object.entries(SYSTEMS)) {
  if (!system.long || (named.length > 0 && !named.includes(name))) continue;
  const common = { .../** @type {object} */ (system.model), seed: 'reference', chains: 2 };
  const { sweeps, ladderSweeps } = system.long;
  const walker = await scan({ ...common, beta: betasOf(system, NEAR), sweeps, out: scratch() });
  let values = { ...valuesOf(walker.reweighted ?? []), ...transitionValues(walker.transitions[0]) };
  if (ladderSweeps) {
    const beta = betasOf(system, [...JOINING, ...FAR]);
    const ladder = await scan({ ...common, beta, method: 'tempering', sweeps: ladderSweeps, out: scratch() });
    const far = valuesOf(ladder.reweighted ?? []);
    for (const [key, [mean, error]] of Object.entries(far)) {
      const [other, otherError] = values[key] ?? [mean, 0];
      if (Math.abs(mean - other) > MAX_DISCORD * Math.hypot(error, otherError))
        throw new Error(
          `${name}: ${key} is ${mean} ± ${error} on the ladder, and ${other} ± ${otherError} by the walker`,
        );
    }
    values = { ...far, ...values };
  }
  references[name] = Object.fromEntries(
    Object.entries(values).map(([key, [mean, error]]) => [
      key,
      [+mean.toPrecision(10), +error.toPrecision(3)],
    ]),
  );
  writeFileSync(LONG_RUNS, JSON.stringify(references));
  console.log(`${name}: ${Object.keys(values).length} values, beta_c ${values.beta_c.join(' ± ')}`);
}
