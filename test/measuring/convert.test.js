// `mcmc convert`, and the last state of a run.
import { copyFileSync, existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import {
  CausalSet,
  MarkovChain,
  convert,
  generate,
  readCausalSet,
  run,
  scan,
  toCausalSet,
} from '../../dist/index.js';
import { tableOf } from '../helpers/chain-files.js';
import { assertRefused, fixture, mcmcJson, scratch, startMcmc, until } from '../helpers/cli.js';
import { rejection } from '../helpers/rejection.js';
import { suite } from '../helpers/suite.js';

const test = suite('mcmc convert');
const relationsOf = async ({ source }) => [...(await toCausalSet(source)).relations()];

async function converted(set, name, options) {
  const out = scratch(name);
  await convert(set, { out, ...options });
  return out;
}

test('every kind of set reads back from every form that it can take', async () => {
  const kinds = [
    { kind: '2d-order' },
    {},
    { dim: 4 },
    { spacetime: 'de-sitter-slab', eta0: 1.4 },
    { kind: 'kr' },
  ];
  for (const [k, options] of kinds.entries()) {
    const { source } = await generate({ ...options, n: 40, seed: 'convert' });
    const [path, set] = [await converted(source, 'set.arrow'), await toCausalSet(source)];
    for (const to of ['points', 'links', 'relations', 'matrix', 'permutation']) {
      for (const extension of ['csv', 'npy', 'arrow', 'other']) {
        const what = `${JSON.stringify(options)} as ${to} in .${extension}`;
        const writing = converted(path, `set.${extension}`, { to });
        if (to === 'matrix' && extension === 'arrow')
          assert.match(await rejection(writing), /holds no matrix/);
        else if (to === 'permutation' ? k > 1 : to === 'points' && k === 4)
          assert.match(await rejection(writing), /not a 2D order/, what);
        else {
          const told = extension === 'npy' && {
            n: 40,
            geometry: to === 'points' ? source.geometry : undefined,
          };
          const found = await readCausalSet(await writing, { ...told });
          if (to === 'permutation' && k > 0)
            assert.equal((await toCausalSet(found.source)).abundances(), set.abundances(), what);
          else assert.equal(await relationsOf(found), [...set.relations()], what);
          if (extension === 'arrow' && (to === 'links' || to === 'relations'))
            assert.is(tableOf(await writing).numRows, set[to]().length / 2);
        }
      }
    }
  }
});

test('a 2D order that is given by its links keeps its labels as points and as a permutation', async () => {
  const path = scratch('set.csv');
  writeFileSync(path, 'from,to\nd,b\nd,a\nc,a\nb,e\n');
  const named = async (found) =>
    (await relationsOf(found))
      .map((element) => found.labels[element])
      .join('')
      .match(/../g)
      .sort();
  const expected = await named(await readCausalSet(path));
  assert.equal(
    await named(await readCausalSet(await converted(path, 'set.csv', { to: 'points' }))),
    expected,
  );
  assert.equal(
    await named(await readCausalSet(await converted(path, 'set.arrow', { to: 'permutation' }))),
    expected,
  );
  const notes = [];
  await converted(path, 'set.tex', { onNote: (line) => notes.push(line) });
  assert.match(notes.join(), /no place for the labels/);
});

test('matrix[i][j] is 1 if i precedes j, whatever the labelling', async () => {
  const set = CausalSet.fromEdges(3, [2, 0, 0, 1]);
  const bytes = readFileSync(await converted(set, 'set.npy'));
  assert.match(bytes.toString('latin1'), /'descr': '<i4', 'fortran_order': False, 'shape': \(3, 3\)/);
  assert.equal(
    Array.from({ length: 9 }, (_, k) => bytes.readInt32LE(bytes.length - 36 + 4 * k)),
    [0, 1, 0, 0, 0, 0, 1, 1, 0],
  );
  assert.match(
    readFileSync(await converted(set, 'set.csv', { to: 'matrix' }), 'utf8'),
    /\n0,1,0\n0,0,0\n1,1,0\n$/,
  );
});

test('a name that says something else, or a file in the way, is refused', async () => {
  const set = CausalSet.fromEdges(2, [0, 1]);
  assert.match(
    await rejection(converted(set, 'set.dot', { to: 'matrix' })),
    /says that it holds links, and --to says matrix/,
  );
  assert.match(
    await rejection(converted(set, 'set.links.csv', { to: 'relations' })),
    /says that it holds links/,
  );
  assert.match(await rejection(converted(set, 'set.xyz')), /cannot tell the format/);
  const path = await converted(set, 'set.csv');
  assertRefused(['convert', [path], '--to matrix --out', [path]], /exists/);
});

for (const ensemble of ['2d-order', 'sprinkled', 'poset']) {
  test(`the last state of a ${ensemble} run is there without --record state, also as a start`, async () => {
    const options = { ensemble, n: 9, beta: 0.2, warmup: 3, sweeps: 20, seed: 'last' };
    const { out } = await run({ ...options, out: scratch() });
    const chain = new MarkovChain(options);
    await chain.samples().forEach(() => {});
    const alone = scratch('copy.arrow');
    copyFileSync(join(out, 'chain-0.arrow'), alone);
    for (const path of [out, alone]) {
      assert.equal(await relationsOf(await readCausalSet(await converted(path, 'last.links'))), [
        ...chain.causalSet.relations(),
      ]);
      const next = await run({ ...options, start: path, out: scratch() });
      assert.equal(next.parameters.start, [...chain.state]);
    }
    assert.match(
      await rejection(readCausalSet(out, { sweep: 5 })),
      /keeps only its last state.*--record state/,
    );
  });
}

test('so is that of a killed run, of a stored release, and of each rung of a ladder', async () => {
  const out = scratch();
  const { child, exited } = startMcmc(
    'run --n 8 --beta 0.1 --sweeps 1e9 --thin 1000 --checkpoint-every 10ms --out',
    [out],
  );
  const journal = join(out, 'chain-0.journal');
  await until(() => existsSync(journal) && readFileSync(journal).length > 20_000);
  child.kill('SIGKILL');
  await exited;
  assert.not(existsSync(join(out, 'chain-0.arrow')));
  for (const path of [out, join(out, 'chain-0.arrow')]) assert.is((await readCausalSet(path)).n, 8);
  assert.is(mcmcJson('convert', [out], '--to matrix --out', [scratch('last.npy')]).n, 8);

  const released = fixture('format-1');
  const chains = readdirSync(released, { recursive: true }).filter((name) =>
    /^[^/]+\/chain-0\.arrow$/.test(name),
  );
  assert.ok(chains.length > 0);
  for (const name of chains) assert.ok((await readCausalSet(join(released, name))).n > 1, name);

  const options = { n: 7, beta: [0, 0.5], sweeps: 20, chains: 1, seed: 1, threads: 1 };
  const ladder = await scan({ ...options, method: 'tempering', out: scratch() });
  assert.match(await rejection(readCausalSet(ladder.out)), /beta = 0, 0.5; choose one/);
  assert.is((await readCausalSet(ladder.out, { beta: 0.5 })).n, 7);
  const apart = await scan({ ...options, method: 'independent', out: scratch() });
  assert.match(await rejection(readCausalSet(apart.out)), /name one, such as/);
  assert.is((await readCausalSet(apart.out, { beta: 0.5 })).provenance.parameters.beta, 0.5);
});

test.run();
