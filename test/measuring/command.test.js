// `mcmc measure` on files and random sets, as a user types it.
import { readFileSync, writeFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { InputError, computeAction, generate, measureSamples, measureSet } from '../../dist/index.js';
import { tableOf } from '../helpers/chain-files.js';
import { assertRefused, mcmc, mcmcJson, scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('mcmc measure');

function saved(text, name = 'set.csv') {
  const path = scratch(name);
  writeFileSync(path, text);
  return path;
}

async function assertRejects(promise, cause) {
  const error = await promise.then(
    () => undefined,
    (thrown) => thrown,
  );
  assert.instance(error, InputError, String(cause));
  assert.match(error.message, cause);
}

const LABELLED = 'from,to\nbottom,=left\nbottom,"b, c"\n=left,top\n"b, c",mid\nmid,top\n';
const POINTS = 't,x\n0.0,0.0\n0.5,0.1\n0.6,-0.3\n1.5,0.2\n';
const FIELD = [1, -2, 0.5, 4];
const boxOf = async (path, options) =>
  (await measureSet(path, { epsilon: 0.5, ...options })).sets[0].elements.dalembertian;

test('with no list it gives a portrait, as text and as JSON', async () => {
  const out = scratch('diamond.csv');
  await generate({ dim: 3, n: 400, seed: 'portrait', out });
  const { stdout } = mcmc('measure', [out]);
  assert.match(stdout, /^width +\d+$/m);
  assert.match(stdout, /^Manifold-like, in 3 dimensions/m);
  const [ofFile] = mcmcJson('measure', [out]).sets;
  const { sets, means } = mcmcJson('measure --dim 3 --n 400 --seed portrait --samples 2');
  assert.equal(sets[0], { ...ofFile, sample: 0 });
  assert.is(means[0].observables.width.mean, (sets[0].width + sets[1].width) / 2);
  assert.is(means[0].observables.width.error, Math.abs(sets[0].width - sets[1].width) / 2);
  const action = await computeAction(out, { epsilon: 0.1 });
  const [counted] = (await measureSet(out, { observables: ['action', 'abundances'], epsilon: 0.1 })).sets;
  assert.equal(
    [counted.action, counted.abundances],
    [action.samples[0].action, action.samples[0].abundances],
  );
});

test('a chain goes by labels, and a file of ours knows its density', async () => {
  const { sets } = mcmcJson('measure', [saved(LABELLED)], '--chain top,bottom');
  assert.equal(sets[0].longest_chain.elements, ['bottom', 'b, c', 'mid', 'top']);
  await assertRejects(measureSet(saved(LABELLED), { chain: ['=left', 'mid'] }), /are unrelated/);
  await assertRejects(
    measureSet(saved(LABELLED), { chain: ['top', 'tip'] }),
    /no element "tip"; its labels are/,
  );
  await assertRejects(measureSet(saved(POINTS), { chain: [0, 4] }), /numbered from 0 to 3/);
  await assertRejects(measureSet(saved(POINTS), { chain: [1] }), /two elements/);
  const out = scratch('set.edges');
  await generate({ n: 50, seed: 1, out });
  const [own, given] = await Promise.all(
    [undefined, 400].map(async (density) => (await measureSet(out, { chain: 'longest', density })).sets[0]),
  );
  assert.is(own.density, 100);
  assert.ok(Math.abs(own.longest_chain.proper_time / given.longest_chain.proper_time - 2) < 1e-12);
});

test('a field is a column of the points, or a file of its own', async () => {
  const expected = await boxOf(saved(POINTS), { field: FIELD });
  const lines = POINTS.trim().split('\n');
  const column = ['phi', ...FIELD];
  const joined = (line) => saved(lines.map((text, k) => line(text, column[k])).join('\n'));
  assert.equal(
    await boxOf(
      joined((text, value) => `${text},${value}`),
      { field: 'phi' },
    ),
    expected,
  );
  assert.equal(
    await boxOf(
      joined((text, value) => `${value},${text}`),
      { field: 1 },
    ),
    expected,
  );
  assert.equal(await boxOf(saved(POINTS), { fieldFile: saved(FIELD.join('\n')) }), expected);
  assert.equal(
    await boxOf(saved(POINTS), { fieldFile: saved('A,id,b\n4,3,0\n1,0,0\n0.5,2,0\n-2,1,0\n'), field: 'a' }),
    expected,
  );
  const byLabel = saved('label,phi\ntop,1\nmid,2\n"b, c",3\n=left,4\nbottom,5\n');
  const { label, field } = (await measureSet(saved(LABELLED), { fieldFile: byLabel })).sets[0].elements;
  assert.equal(
    field,
    label.map((name) => ['top', 'mid', 'b, c', '=left', 'bottom'].indexOf(name) + 1),
  );

  for (const [set, options, cause] of [
    [POINTS, { field: 'psi' }, /no column "psi".*"t", "x"/],
    [POINTS, { field: [1, 2] }, /list of 4 finite numbers/],
    ['t,x,phi\n0.1,0.2,1\n0.5,0.1,\n', { field: 'phi' }, /line 3/],
    [POINTS, { fieldFile: saved('1\n2\n3\n') }, /3 values, and the set has 4/],
    [POINTS, { fieldFile: saved('id,a\n0,1\n1,1\n1,2\n3,1\n') }, /line 4: a second value for "1"/],
    [POINTS, { fieldFile: saved('a,b\n1,1\n1,1\n1,2\n3,1\n') }, /say with --field/],
    [LABELLED, { fieldFile: saved('1\n2\n3\n4\n5\n') }, /labels and no order/],
    ['from,to,phi\na,b,1\nb,c,2\n', { field: 'phi' }, /--field-file/],
  ])
    await assertRejects(measureSet(saved(set), options), cause);
});

test('tables are written as CSV and Arrow, where a label is no formula', async () => {
  const [csv, arrow, ofSets] = ['elements.csv', 'elements.arrow', 'sets.arrow'].map(scratch);
  for (const out of [csv, arrow]) await measureSet(saved(LABELLED), { elements: true, out });
  const text = readFileSync(csv, 'utf8');
  assert.match(
    text,
    /^element,label,rank,past,future,past_links,future_links,dalembertian,curvature\n0,bottom,0,0,4,0,2,-2,4\n1,'=left,/,
  );
  assert.equal(
    tableOf(arrow)
      .toArray()
      .map(({ label, rank }) => `${label} ${rank}`),
    ['bottom 0', '=left 1', 'b, c 1', 'top 3', 'mid 2'],
  );
  await assertRejects(measureSet(saved(LABELLED), { elements: true, out: csv }), /exists/);
  assert.is(readFileSync(csv, 'utf8'), text);
  const { sets } = await measureSamples({
    n: [9, 30],
    samples: 2,
    observables: ['width', 'layers'],
    out: ofSets,
  });
  assert.equal(
    tableOf(ofSets)
      .toArray()
      .map((row) => ({ ...row, layers: Array.from(row.layers) })),
    sets,
  );
});

test('where time may run either way, nothing that depends on it is guessed', async () => {
  const path = saved('0 1 0\n0 0 0\n0 1 0\n');
  const notes = [];
  const [portrait] = (await measureSet(path, { onNote: (line) => notes.push(line) })).sets;
  assert.equal([portrait.width, portrait.minimal], [2, undefined]);
  assert.match(notes.join(), /leaves out minimal, maximal, layers/);
  await assertRejects(measureSet(path, { observables: ['minimal'] }), /give --matrix/);
  for (const [matrix, minimal] of [
    ['future', 2],
    ['past', 1],
  ])
    assert.is((await measureSet(path, { matrix })).sets[0].minimal, minimal);
});

test('what cannot fit is refused at once, and long work shows progress and stops', async () => {
  assertRefused('measure --n 2^24', /needs 35.2 TB of memory.*mcmc action/);
  assertRefused('measure', /give a file, --n or --density/);
  assertRefused(['measure', [saved(POINTS)], '--samples 3'], /samples is for random sets/);
  await assertRejects(measureSamples({ n: 5, observables: ['state'] }), /only a chain logs state/);
  const [stop, fractions] = [new AbortController(), []];
  const onProgress = (fraction) => fractions.push(fraction) && fraction > 0.25 && stop.abort();
  const work = measureSamples({
    n: 8000,
    elements: true,
    epsilon: 0.001,
    threads: 1,
    signal: stop.signal,
    onProgress,
  });
  assert.is(await work.catch(({ name }) => name), 'AbortError');
  assert.ok(
    fractions.at(-1) < 1 && fractions.every((fraction, k) => k === 0 || fraction >= fractions[k - 1]),
  );
});

test.run();
