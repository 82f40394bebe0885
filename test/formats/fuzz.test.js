// A mutated file gives a causal set or a one-line InputError, and nothing else.
import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { CausalSet } from '../../dist/causal-set/causal-set.js';
import { readCausalSet, toCausalSet, writeCausalSet } from '../../dist/index.js';
import { readNumericTable } from '../../dist/formats/table/numeric-table.js';
import { scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';
import { assertRejects, flat, read, sample, sphere } from './support.js';

const test = suite('fuzzed files');
/** For a longer search: CAUSET_FUZZ_RUNS=100000. */
const numRuns = Number(process.env.CAUSET_FUZZ_RUNS ?? 800);

async function ownFile(name, source, options) {
  const path = scratch(name);
  await writeCausalSet(path, source, { seed: 's', parameters: { n: 3 }, ...options });
  return readFileSync(path, 'latin1');
}

const chain = CausalSet.fromEdges(4, [0, 1, 1, 2]);
const labels = ['a', 'b "c"', '=1', 'd,e'];
const points = {
  geometry: { space: 'torus', dim: 2, period: 1 },
  n: 4,
  coordinates: Float64Array.of(0, 0.5, 1, 0, 2, 0.25, 3, 1),
};
const top = (name) => `${sample(name).split('\n').slice(0, 6).join('\n')}\n`;
const SEEDS = [
  '',
  top('diamond-4d.points.csv'),
  top('de-sitter-2d.points.csv'),
  top('order.links.txt'),
  sample('order.permutation.txt'),
  sample('order.tex'),
  '0,1,1\n0,0,1\n0,0,0\n',
  'Title\n;a;b\na;0;1\nb;0;0\n',
  '"t" "x"\n"1" 0,5 1,5\n"2" 2,5 1\n',
  'source\ttarget\na b\tc\nc\td\n',
  '[[0, 1], [0, 0]]',
  await ownFile('a.csv', points, { labels }),
  await ownFile('a.txt', chain, { labels }),
  await ownFile('a.matrix.csv', chain, { labels }),
  await ownFile('a.tex', { permutation: [1, 0] }),
  await ownFile('a.arrow', points),
];
const PIECES = [
  ...'\n\n\r\t ,,;"#%[]{}()\\-.e0129=\0\xff',
  '',
  '',
  '',
  'NaN',
  '1e999',
  '\xef\xbb\xbf',
  '\xff\xfe',
  't,x\n',
  'from,to\n',
  ',0\n',
  '0,1\n',
  'id',
  '->',
  '\\pcauset{',
  '__proto__',
  '%C3',
  '# causet: format=1 content=matrix n=0 labelled=yes\n',
];

const edits = fc.array(
  fc.tuple(fc.nat(2000), fc.constantFrom(0, 0, 1, 1, 3, 12, 2000), fc.constantFrom(...PIECES)),
  { minLength: 1, maxLength: 6, size: 'max' },
);
const files = fc.tuple(fc.constantFrom(...SEEDS), edits).map(([seed, changes]) =>
  changes.reduce((text, [place, removed, piece]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + piece + text.slice(at + removed);
  }, seed),
);
const options = fc.oneof(
  fc.constant({}),
  fc.record(
    {
      format: fc.constantFrom('points', 'edges', 'matrix', 'permutation'),
      n: fc.nat(8),
      geometry: fc.constantFrom(flat, sphere),
      allowDual: fc.boolean(),
    },
    { requiredKeys: [] },
  ),
);

test('a mutated file is read or refused', async () => {
  const path = scratch('mutated');
  const outcomes = { read: 0, refused: 0 };
  const attempt = async (action) => {
    try {
      await action();
      outcomes.read++;
    } catch (error) {
      if (error.name !== 'InputError' || /[\r\n]|undefined/.test(error.message)) throw error;
      outcomes.refused++;
    }
  };
  const property = fc.asyncProperty(files, options, async (text, given) => {
    writeFileSync(path, text, 'latin1');
    await attempt(async () => {
      const result = await readCausalSet(path, given);
      assert.is(result.labels?.length ?? result.n, result.n);
      assert.is((await toCausalSet(result.source, { threads: 1 })).n, result.n);
    });
    await attempt(() => assert.ok(readNumericTable(path).rows.flat().every(Number.isFinite)));
  });
  await fc.assert(property, { seed: 7, numRuns });
  assert.ok(outcomes.read > numRuns / 20 && outcomes.refused > numRuns / 20, JSON.stringify(outcomes));
});

test('no point is lost or changed when one cell is spoilt', async () => {
  const rows = top('diamond-4d.points.csv')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  for (const separator of [',', ' ', '\t', ';']) {
    for (const spoilt of ['', 'NaN', 'x', '#N/A', '1.2.3', '0.1 m']) {
      for (const [row, column] of [
        [1, 0],
        [1, 3],
        [3, 1],
        [5, 0],
      ]) {
        const lines = rows.with(row, rows[row].with(column, spoilt)).map((cells) => cells.join(separator));
        await assertRejects(read(lines.join('\n')), new RegExp(`line ${row + 1}:`));
        await assertRejects(read(lines.slice(1).join('\n')), new RegExp(`line ${row}:`));
      }
    }
  }
});

test('long runs of one character do not make a pattern backtrack', async () => {
  for (const run of [' ', '1', '"', '[', ',', '\t', '#', '\\pcauset[', ' {', 'a=']) {
    for (const start of ['', '# causet: format=1 ', '"a",']) {
      const outcome = await read(`${start}${run.repeat(60_000 / run.length)}x\n`).catch((error) => error);
      assert.ok(outcome.name === 'InputError' || outcome.source, outcome.stack);
    }
  }
});

test.run();
