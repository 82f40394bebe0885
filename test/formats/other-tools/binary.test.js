// Feather and Parquet from Polars, HDF5 from h5py and arrays from NumPy, and their limits.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import pl from 'nodejs-polars';
import * as assert from 'uvu/assert';
import { decodeHere } from '../../../dist/formats/arrays/containers.js';
import { readCausalSet } from '../../../dist/index.js';
import { bin, scratch } from '../../helpers/cli.js';
import { suite } from '../../helpers/suite.js';
import { assertRejects, read, relationsOf, saved } from '../support.js';
import { fromPython, missing } from './support.js';

const test = suite('binary files', { missing });

const t = Array.from({ length: 3000 }, (_, k) => (k % 50) / 7);
const x = t.map((_, k) => Math.sin(k));
const interleaved = t.flatMap((time, k) => [time, x[k]]);

function written(columns, method, options) {
  const path = scratch();
  pl.DataFrame(columns)[method](path, options);
  return path;
}

test('every codec gives the values back exactly, and counts against the limit', async () => {
  const codecs = { writeIPC: ['lz4', 'zstd'], writeParquet: ['snappy', 'gzip', 'brotli', 'lz4', 'zstd'] };
  for (const [method, names] of Object.entries(codecs)) {
    for (const compression of ['uncompressed', ...names]) {
      const file = Buffer.from(
        new Uint8Array(readFileSync(written({ t, x }, method, { compression }))).buffer,
      );
      const container = method === 'writeIPC' ? 'Feather' : 'Parquet';
      const { arrays, cause } = await decodeHere(file, { container, limit: 1e6 });
      assert.ok(
        arrays?.map(({ values }) => values.join()).join() === [t, x].join(),
        `${compression}: ${cause}`,
      );
      assert.match((await decodeHere(file, { container, limit: 4e4 })).cause, /more than the limit of 40 kB/);
    }
  }
});

test('a data frame is read by its names, as a text table is', async () => {
  const index = t.map((_, k) => BigInt(k));
  const points = await readCausalSet(
    written({ x, t, __index_level_0__: index }, 'writeIPC', { compression: 'lz4' }),
  );
  assert.equal([...points.source.coordinates], interleaved);
  assert.match(points.summary, /read as points in Feather; 3000 elements; columns "t", "x"$/);
  const edges = written({ target: ['b', 'c'], source: ['a', 'b'] }, 'writeParquet');
  assert.equal(await relationsOf(await read(gzipSync(readFileSync(edges)))), ['a<b', 'a<c', 'b<c']);
  await assertRejects(
    readCausalSet(written({ t: [0.5, 1.5], x: [0.5, null] }, 'writeParquet')),
    /row 2: .*empty/,
  );
});

test('HDF5 datasets are named, time first, also under a limit on addresses', async () => {
  const path = fromPython(`import h5py
with h5py.File(path, "w") as file:
    file["x/17"], file["y/17"] = np.float32([0.1, 0.9, 0.5]), np.float32([0, 0.2, 3])
    file.create_dataset("huge", (10**6, 10**6), "f8", chunks=(9, 9))
    file.create_dataset("lzf", data=np.zeros((500, 2)), compression="lzf")`);
  await assertRejects(
    readCausalSet(path),
    /holds "huge", "lzf", "x\/17", "y\/17"; name those to read with --datasets/,
  );
  await assertRejects(readCausalSet(path, { datasets: ['huge'] }), /more than the limit/);
  await assertRejects(readCausalSet(path, { datasets: ['lzf'] }), /"lzf" is compressed with lzf/);
  const { source } = await readCausalSet(path, { datasets: ['y/17', '/x/17'] });
  assert.equal([...source.coordinates], [0, 0.1, 0.2, 0.9, 3, 0.5].map(Math.fround));
  const { stdout, stderr } = capped('action', path, '--datasets', 'x/17,y/17', '--json');
  assert.match(stderr, /read as points in HDF5; 3 elements; columns 1, 2 of "x\/17", "y\/17"/);
  assert.equal(JSON.parse(stdout).samples[0].abundances, [1]);
});

const capped = (...words) =>
  spawnSync('sh', ['-c', 'ulimit -v 2000000; exec "$@"', 'sh', process.execPath, bin, ...words], {
    encoding: 'utf8',
  });

test('a gzip file is refused once it unpacks to more than the limit', () => {
  const member = gzipSync(Buffer.alloc(1 << 22, '0 1\n'));
  const { status, stderr } = capped('action', saved(Buffer.concat(Array(500).fill(member))));
  assert.is(status, 2, stderr);
  assert.match(stderr, /unpacked, the file takes more than the limit of [\d.]+ MB/);
});

test('NumPy arrays that hold no one set are refused', async () => {
  const path = fromPython(`a = np.array([[0.5, 0.25], [1.5, 0.75]])
for name, array in dict(object=a.astype(object), complex=1j * a, stack=np.stack([a, a]), plain=a, words=[["é𝒜", "b"]]).items():
    np.save(path + name, array)
np.savez(path, first=a, second=a)
np.savez_compressed(path + "zeros", np.zeros(10**6))`);
  const bytes = (name) => readFileSync(`${path}${name}.npy`);
  assert.equal(await relationsOf(await read(bytes('words'))), ['é𝒜<b']);
  await assertRejects(read(bytes('object')), /pickled/);
  await assertRejects(read(bytes('complex')), /complex numbers/);
  await assertRejects(read(bytes('stack')), /shape \(2, 2, 2\) is no list and no table/);
  await assertRejects(read(bytes('plain').subarray(0, -8)), /cut short/);
  await assertRejects(read(Buffer.concat([bytes('plain'), bytes('plain')])), /more follows the array/);
  await assertRejects(readCausalSet(`${path}.npz`), /holds "first", "second"; name those/);
  await assertRejects(readCausalSet(`${path}.npz`, { datasets: ['third'] }), /no dataset "third"/);
  assert.match(
    (await decodeHere(readFileSync(`${path}zeros.npz`), { container: '.npz', limit: 1e6 })).cause,
    /limit of 1 MB/,
  );
});

test.run();
