// A field in HDF5, Feather or Parquet gives each element its own value, however the rows were sorted.
import * as assert from 'uvu/assert';
import { readField } from '../../../dist/formats/read-field.js';
import { missingPython } from '../../helpers/python.js';
import { suite } from '../../helpers/suite.js';
import { assertRejects } from '../support.js';
import { writtenBy } from './support.js';

const missing = missingPython('h5py', 'netCDF4', 'pandas', 'polars', 'pyarrow', 'xarray');
const test = suite('fields from other programs', { missing });

async function check({ path, name, labelled, cause, note }) {
  const set = labelled ? { format: 'edges', labels: [...'abcd'] } : { format: 'points' };
  const reading = readField(path, name, { n: 4, ...set });
  if (cause) return assertRejects(reading, new RegExp(cause));
  const { field, notes } = await reading;
  assert.equal([...field], [1.5, -2, 0.25, 8]);
  if (note) assert.match(notes.join('\n'), note);
}

test('each file gives the field, or its cause', async () => {
  const [cases, faults] = [writtenBy('write_fields.py'), []];
  for (const entry of cases)
    await check(entry).catch(({ message }) => faults.push(`${entry.file}: ${message}`));
  assert.is(faults.length, 0, faults.join('\n'));
  assert.is(cases.length, 22);
});

test.run();
