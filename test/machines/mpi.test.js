// A rank that fails while it receives a message must not leave the others waiting.
import * as assert from 'uvu/assert';
import { bin } from '../helpers/cli.js';
import { missing, startRanks } from '../helpers/mpi.js';
import { suite } from '../helpers/suite.js';

const test = suite('a failure in the MPI callback', { missing });

const FAULT = `import v8 from 'node:v8';
import { syncBuiltinESMExports } from 'node:module';
if (process.env.OMPI_COMM_WORLD_RANK === '1') v8.deserialize = () => { throw new RangeError('no room for the message'); };
syncBuiltinESMExports();`;

test('ends the job, with its rank and cause', async () => {
  const preload = `data:text/javascript,${encodeURIComponent(FAULT)}`;
  const { status, stderr } = await startRanks(2, ['--import', preload, bin, 'action', '--n', '100', '--mpi'])
    .exited;
  assert.is(status, 1, stderr);
  assert.match(stderr, /mcmc: rank 1 ends the job: no room for the message/);
});

test.run();
