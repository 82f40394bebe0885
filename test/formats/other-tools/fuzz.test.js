// A damaged file of any of the other tools' formats gives a causal set or a one-line InputError.
import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import pl from 'nodejs-polars';
import * as assert from 'uvu/assert';
import { readCausalSet } from '../../../dist/index.js';
import { fixture, scratch } from '../../helpers/cli.js';
import { suite } from '../../helpers/suite.js';
import { fromPython, missing } from './support.js';

const test = suite('damaged files of other tools', { missing });
/** scripts/check-readers.sh asks for more, under a cap on memory. */
const numRuns = Number(process.env.CAUSET_FUZZ_RUNS ?? 400);
/** Each of those starts a process. */
const ISOLATED_SHARE = 1 / 100;

const BYTES = [
  [0],
  [255],
  [127],
  [128],
  [255, 255, 255, 127],
  [0, 0, 0, 64],
  ...[...'[](){}<>"\':,;-\n 09'].map((c) => [c.charCodeAt(0)]),
];
const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...BYTES, [])), { minLength: 1, maxLength: 4 });

/** No bytes mean a cut. */
function damaged(file, changes) {
  let copy = Buffer.from(file);
  for (const [place, bytes] of changes) {
    if (bytes.length === 0) copy = copy.subarray(0, 1 + (place % copy.length));
    else Buffer.from(bytes).copy(copy, place % copy.length);
  }
  return copy;
}

async function fuzz(files, runs) {
  const path = scratch('damaged');
  const outcomes = { read: 0, refused: 0 };
  const property = fc.asyncProperty(fc.nat(files.length - 1), edits, async (which, changes) => {
    writeFileSync(path, damaged(files[which], changes));
    try {
      const { n, labels } = await readCausalSet(path, { allowDual: true });
      assert.is(labels?.length ?? n, n);
      outcomes.read++;
    } catch (error) {
      if (error.name !== 'InputError' || /[\r\n]/.test(error.message)) throw error;
      outcomes.refused++;
    }
  });
  await fc.assert(property, { seed: 15, numRuns: runs, unbiased: true, endOnFailure: true });
  if (process.env.CAUSET_FUZZ_RUNS) console.log(outcomes);
  assert.is(outcomes.read + outcomes.refused, runs);
  assert.ok(runs < 100 || (outcomes.read > 0 && outcomes.refused > runs / 10), JSON.stringify(outcomes));
}

let saved;
test.before(() => {
  if (missing) return;
  const path = fromPython(`import h5py, scipy.sparse
a = np.triu(np.ones((4, 4)), 1)
np.save(path, a + 0.5)
np.savez_compressed(path, t=a[0] / 3, x=a[1] / 7)
scipy.sparse.save_npz(path + ".csr", scipy.sparse.csr_matrix(a), compressed=False)
with h5py.File(path + ".h5", "w") as file: file.create_dataset("a", data=a, compression="gzip")`);
  saved = (ending) => readFileSync(`${path}.${ending}`);
});

test('text formats and NumPy', async () => {
  const inputs = [
    'networkx.gml',
    'adjacency-list.txt',
    'indented.json',
    'numpy-repr-edges.txt',
    'mathematica-rules.txt',
  ];
  const texts = [
    '<graphml><graph edgedefault="directed"><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>',
    'digraph g {\n 0 [label="a"];\n subgraph s { 0 -> 1 -> {2 3} }\n}\n',
    '%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1\n2 3 1\n',
    '%%MatrixMarket matrix array real general\n2 2\n0.5\n1.5\n0.25\n0.75\n',
    "{'a': ['b', 'c'], 'b': [], 'c': []}",
  ];
  const files = inputs.map((name) => readFileSync(fixture(`inputs/${name}`)));
  await fuzz([...files, ...texts, ...['npy', 'npz', 'csr.npz'].map(saved)], numRuns);
});

test('Feather, Parquet and HDF5', async () => {
  const t = Array.from({ length: 40 }, (_, k) => (k % 5) / 4);
  const frames = [pl.DataFrame({ t, x: t }), pl.DataFrame({ from: ['a', 'b'], to: ['b', 'c'] })];
  const files = frames.flatMap((frame) => [
    ...['lz4', 'zstd'].map((compression) => frame.writeIPC({ compression })),
    ...['snappy', 'uncompressed'].map((compression) => frame.writeParquet({ compression })),
  ]);
  await fuzz([...files, saved('h5'), saved('h5')], Math.ceil(numRuns * ISOLATED_SHARE));
});

test.run();
