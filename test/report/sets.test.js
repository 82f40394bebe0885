// `mcmc draw`, and the report on one set.
import { readFileSync, writeFileSync } from 'node:fs';
import { SaxesParser } from 'saxes';
import * as assert from 'uvu/assert';
import { CausalSet, draw, generate, measureSet, report, toCausalSet } from '../../dist/index.js';
import { assertRefused, mcmcJson, scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('drawings of one set');
const LABELS = ['<b>a</b>', 'x & y', '</text><script>alert(1)</script>', 'q_{1} "\'', 'a]]>&amp;[[b'];

function labelledFile() {
  const path = scratch('<i>set.csv');
  const cell = (label) => `"${label.replaceAll('"', '""')}"`;
  writeFileSync(
    path,
    `from,to\n${LABELS.slice(1)
      .map((label, k) => `${cell(LABELS[k >> 1])},${cell(label)}`)
      .join('\n')}\n`,
  );
  return path;
}

/** Read by a strict XML parser: each element with the class of its group, and its text. */
function elementsOf(path) {
  const [parser, open, all] = [new SaxesParser(), [], []];
  parser.on('opentag', ({ name, attributes }) => {
    all.push({ name, ...attributes, group: attributes.class ?? open.at(-1)?.group, text: '' });
    open.push(all.at(-1));
  });
  parser.on('text', (text) => open.length > 0 && (open.at(-1).text += text));
  parser.on('closetag', () => open.pop());
  parser.write(readFileSync(path, 'utf8')).close();
  return all;
}

async function drawn(set, options) {
  const out = scratch('set.svg');
  await draw(set, { out, ...options });
  const all = elementsOf(out);
  const of = (name, group) => all.filter((element) => element.name === name && element.group === group);
  const dots = (group) => of('circle', group).map(({ cx, cy }) => [Number(cx), Number(cy)]);
  const lines = (group) =>
    of('path', group).flatMap(({ d }) =>
      d
        .split('M')
        .slice(1)
        .map((line) => line.split(/[ LQ]/).map(Number)),
    );
  return { all, of, dots, lines };
}

test('each link is one line that rises from its element to the other, and light runs at 45°', async () => {
  for (const [options, layout] of [
    [{}],
    [{ kind: '2d-order' }],
    [{}, 'hasse'],
    [{ kind: 'percolation', p: 0.2 }],
  ]) {
    const { source } = await generate({ ...options, n: 50, seed: 'draw' });
    const links = (await toCausalSet(source)).links();
    const { dots, lines } = await drawn(source, { layout });
    const places = dots('elements');
    assert.is(new Set(places.map(String)).size, 50);
    assert.is(lines('links').length, links.length / 2);
    lines('links').forEach((line, k) => {
      const [from, to] = [line.slice(0, 2), line.slice(-2)];
      assert.equal([from, to], [places[links[2 * k]], places[links[2 * k + 1]]]);
      assert.ok(to[1] < from[1]);
      if (!layout && !options.p) assert.ok(Math.abs(to[0] - from[0]) < from[1] - to[1] + 0.03);
    });
  }
});

test('on a circle, a link goes the short way round', async () => {
  const { source } = await generate({ spacetime: 'de-sitter-slab', eta0: 1.2, n: 80, seed: 'draw' });
  const lines = (await drawn(source)).lines('links');
  assert.ok(lines.length > (await toCausalSet(source)).links().length / 2);
  assert.ok(lines.every(([x, y, X, Y]) => Math.abs(X - x) < y - Y + 0.03));
});

test('a link bends around an element that it would seem to end on', async () => {
  const { source } = await generate({ kind: 'percolation', p: 0.2, n: 22, seed: 1 });
  const { dots, lines } = await drawn(source);
  const hits = (line, bends) => {
    const [x, y, X, Y] = [...line.slice(0, 2), ...line.slice(-2)];
    const control = bends && line.length === 6 ? line[2] : (x + X) / 2;
    return dots('elements').some(([cx, cy]) => {
      const t = (cy - y) / (Y - y);
      return (
        t > 0.01 && t < 0.99 && Math.abs((1 - t) ** 2 * x + 2 * t * (1 - t) * control + t * t * X - cx) < 6
      );
    });
  };
  assert.not(lines('links').some((line) => hits(line, true)));
  assert.ok(lines('links').some((line) => hits(line, false)));
});

test('a chain and the cones of an element are marked', async () => {
  const { source } = await generate({ n: 60, seed: 'marks' });
  const set = await toCausalSet(source);
  const places = (await drawn(source)).dots('elements');
  const { dots, lines } = await drawn(source, { cones: 30, chain: 'longest' });
  const { elements } = (await measureSet(source, { chain: 'longest' })).sets[0].longest_chain;
  const placesOf = (some) => Array.from(some, (element) => places[element]);
  assert.equal(
    ['past', 'future', 'apex', 'chain'].map(dots),
    [set.past(30), set.future(30), [30], elements].map(placesOf),
  );
  assert.is(lines('chain-links').length, set.height() - 1);
});

test('labels and titles that hold markup stay text', async () => {
  const { all, of } = await drawn(labelledFile(), { title: LABELS[2], cones: LABELS[0] });
  assert.equal(
    of('text', 'labels')
      .map(({ text }) => text)
      .sort(),
    LABELS.toSorted(),
  );
  assert.is(all.filter(({ text }) => text === LABELS[2]).length, 3);
  assert.equal([...new Set(all.map(({ name }) => name))].sort(), [
    'circle',
    'g',
    'path',
    'rect',
    'svg',
    'text',
    'title',
  ]);
});

test('the smallest sets are drawn, and nothing is replaced unasked', async () => {
  for (const set of [
    CausalSet.fromEdges(0, []),
    CausalSet.fromEdges(1, []),
    { permutation: Int32Array.of(0) },
  ]) {
    const { all } = await drawn(set, { chain: 'longest' });
    assert.not.match(JSON.stringify(all), /NaN|Infinity/);
  }
  const [path, out] = [labelledFile(), scratch('set.svg')];
  assert.equal(mcmcJson('draw', [path], '--out', [out]), { out, layout: 'hasse', n: 5, links: 4 });
  assertRefused(['draw', [path], '--out', [out]], /exists.*--force/);
  assert.match(await draw(path, { out, force: true, layout: 'spacetime' }).catch(String), /no coordinates/);
  await draw(path, { out, force: true, labels: 'hide' });
  assert.not.match(readFileSync(out, 'utf8'), /alert/);
});

test('the report on a set is its portrait', async () => {
  const out = scratch('diamond.csv');
  await generate({ dim: 3, n: 400, seed: 'page', out });
  const written = await report(out);
  assert.match(
    readFileSync(written.out, 'utf8'),
    /Manifold-like, in 3 dimensions.*<td>width<\/td>.*flat 3D diamond/s,
  );
  assert.is(written.figures.map(elementsOf).length, 3);
  const page = readFileSync((await report(labelledFile())).out, 'utf8');
  assert.not.match(page, /<script|<b>|<i>/);
  const antichain = scratch('none.txt');
  writeFileSync(antichain, '3 2 1\n');
  assert.is((await report(antichain)).figures.length, 1);
});

test.run();
