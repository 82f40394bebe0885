// The JSON Schema of run files, as another validator reads it.
import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import Ajv from 'ajv';
import * as assert from 'uvu/assert';
import { scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('the schema of run files');
const local = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const jsonIn = (path) => JSON.parse(readFileSync(path, 'utf8'));
const schema = jsonIn(local('schemas/run-file.schema.json'));
const valid = new Ajv({ allowUnionTypes: true }).compile(schema);

test('follows the declarations; `npm run schema` writes it again', () => {
  const fresh = scratch('schema.json');
  execFileSync(process.execPath, [local('scripts/write-schema.js'), fresh]);
  assert.equal(schema, jsonIn(fresh));
});

test('takes the shipped run files and both spellings, and refuses slips', () => {
  for (const name of readdirSync(local('runs')).filter((file) => file.endsWith('.json'))) {
    assert.ok(valid(jsonIn(local(`runs/${name}`))), name);
  }
  assert.ok(
    valid({ beta: '0.2:0.4:11', 'steps-per-sweep': 5, localFraction: 0.5, record: ['state'], seed: 1 }),
  );
  for (const slip of [
    { epsilom: 1 },
    { method: 'annealing' },
    { record: ['states'] },
    { mpi: 1 },
    { dim: 5 },
  ]) {
    assert.not(valid(slip), JSON.stringify(slip));
  }
});

test.run();
