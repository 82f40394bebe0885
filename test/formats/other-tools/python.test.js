// Whatever scientific Python saves or prints gives the right set or a refusal, and never another set.
import * as assert from 'uvu/assert';
import { readCausalSet } from '../../../dist/index.js';
import { suite } from '../../helpers/suite.js';
import { assertAbundances, missing, writtenBy } from './support.js';

const test = suite('files from Python', { missing });
/** scripts/check-readers.sh asks for more. */
const rounds = Number(process.env.CAUSET_PYTHON_ROUNDS ?? 1);

test('each file gives its set, or a refusal where its style allows one', async () => {
  const tally = { right: 0, refused: 0, warned: 0 };
  const faults = [];
  for (const { path, file, datasets, mayRefuse, ...expected } of writtenBy('write_sets.py', 15, rounds)) {
    let result;
    try {
      result = await readCausalSet(path, { datasets, allowDual: true });
      await assertAbundances(result, expected, 'another set');
      tally.right++;
    } catch (error) {
      // Nothing in such a file tells pandas' header from an edge, so the user is asked to look.
      const warned =
        /edges-to_csv-no-index/.test(file) && /header that pandas writes/.test(result?.notes.join());
      if (warned) tally.warned++;
      else if (mayRefuse && error.name === 'InputError') tally.refused++;
      else faults.push(`${file}: ${error.message}`);
    }
  }
  assert.is(faults.length, 0, faults.join('\n'));
  assert.ok(tally.right > 90 * rounds && tally.refused > 30 * rounds, JSON.stringify(tally));
  if (rounds > 1) console.log(tally);
});

test.run();
