// The quick part of `npm run bench -- calibration`.
import * as assert from 'uvu/assert';
import { compare } from '../../bench/calibration/compare.js';
import { drawStudies } from '../../bench/calibration/studies.js';
import { verdictsOn } from '../../bench/calibration/verdict.js';
import * as mcmc from '../../dist/index.js';
import { scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('calibration');
const outcomes = [];
const missed = (outcomes) => verdictsOn(outcomes).filter(({ holds }) => !holds);

test('drawn studies give no unflagged wrong number, and their errors cover', async () => {
  const counts = {
    defaultScans: 0,
    scans: 12,
    runs: 14,
    healthyRuns: 4,
    steered: 10,
    precise: 2,
    largest: 20,
  };
  for (const study of drawStudies('quick', counts)) outcomes.push(await compare(mcmc, study, scratch()));
  assert.equal(missed(outcomes), []);
});

test('negative controls: without the flags, or with errors a third as large, the same studies fail', () => {
  const changed = (change) =>
    outcomes.map((outcome) => ({ ...outcome, numbers: outcome.numbers.map(change) }));
  assert.match(missed(changed((number) => ({ ...number, codes: [] })))[0].claim, 'errors off');
  assert.ok(
    missed(changed((number) => ({ ...number, z: 3 * number.z }))).some(({ claim }) => /cover/.test(claim)),
  );
});

test.run();
