// What HDF5, NetCDF, Arrow, Parquet and NumPy say about their data is honoured, or named in a refusal.
import * as assert from 'uvu/assert';
import { readCausalSet } from '../../../dist/index.js';
import { missingPython } from '../../helpers/python.js';
import { suite } from '../../helpers/suite.js';
import { assertRejects, sphere } from '../support.js';
import { assertAbundances, writtenBy } from './support.js';

const missing = missingPython('h5py', 'netCDF4', 'pandas', 'polars', 'pyarrow', 'xarray');
const test = suite("containers' metadata", { missing });

async function check({ path, cause, note, datasets, format, sphere: isClosed, ...expected }) {
  const reading = readCausalSet(path, { datasets, format, geometry: isClosed && sphere, allowDual: true });
  if (cause) return assertRejects(reading, new RegExp(cause));
  const result = await reading;
  await assertAbundances(result, expected, 'another set');
  if (note) assert.match(result.notes.join('\n'), note);
}

test('each file gives its set, or its cause', async () => {
  const [cases, faults] = [writtenBy('write_containers.py'), []];
  for (const entry of cases)
    await check(entry).catch(({ message }) => faults.push(`${entry.file}: ${message}`));
  assert.is(faults.length, 0, faults.join('\n'));
  assert.ok(cases.length > 60);
});

test.run();
