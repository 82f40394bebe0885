// Files that parse as one thing and mean another: each gives its set, or a refusal with the true cause.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import * as assert from 'uvu/assert';
import { countIntervals } from '../../dist/causal-set/count.js';
import { CausalSet, readCausalSet, writeCausalSet } from '../../dist/index.js';
import { bin, fixture, mcmc, scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';
import { assertRejects, read, relationsOf, saved } from './support.js';

const test = suite('files that could be misread');

const CAUSES = {
  'scipy-sparse-print.txt': /a printed sparse matrix.*save_npz/,
  'upper-triangle.in': /line 2: .*upper triangle/,
  'count-line-points.txt': /line 1: "6 2" may be a count line/,
};

test('the sample inputs give their abundances or their cause, packed or not', async () => {
  const expected = JSON.parse(readFileSync(fixture('inputs/expected.json')));
  for (const [name, { n, abundances, may_refuse: mayRefuse }] of Object.entries(expected)) {
    const bytes = readFileSync(fixture(`inputs/${name}`));
    for (const content of [bytes, gzipSync(bytes)]) {
      if (mayRefuse && CAUSES[name]) {
        await assertRejects(read(content), CAUSES[name]);
        continue;
      }
      const result = await read(content);
      assert.equal([result.n, [...(await countIntervals(result.source))]], [n, abundances], name);
    }
  }
});

const CHAIN = ['a<b', 'a<c', 'b<c'];
const NUMBERED = ['0<1', '0<2', '1<2'];
const graphml = (body, direction = 'directed') =>
  `<graphml><graph edgedefault="${direction}">${body}</graph></graphml>`;
const NODES = '<node id="a"/><node id="b"/><node id="c"/>';
const market = (kind, body) => `%%MatrixMarket matrix ${kind}\n% a remark\n${body}`;

/** [text, relations, n, options] */
const ORDERS = [
  ["[('a', 'b'), ('b', 'c')]", CHAIN, 3],
  ['edges = [(np.int64(0), np.int64(1)), (np.int64(1), np.int64(2))]', NUMBERED, 3],
  ['tensor([[0, 1],\n        [1, 2]], dtype=torch.int32)', NUMBERED, 3],
  ['{DirectedEdge[0, 1], DirectedEdge[1, 2]}', NUMBERED, 3],
  ['{a -> b, b -> c}', CHAIN, 3],
  ['[2024-01-01] my links\n0 1\n1 2\n', NUMBERED, 3],
  ['t x event\n0.5 0.1 1\n1.5 0.2 2\n', ['1<2'], 2],
  ['r 1\nr a\n1 2\n1 2\n', ['1<2', 'r<1', 'r<2', 'r<a'], 4],
  ['(0, 1)\n(1, 2)\n', NUMBERED, 3],
  ['My links\nj,i\nbar,foo\nbaz,bar\n', ['bar<baz', 'foo<bar', 'foo<baz'], 3],
  ['My set\n[a, b]\n[b, c]\n', CHAIN, 3],
  ['[draft, of links]\na b {}\nb c {}\n', CHAIN, 3],
  ['{a,b}\t{a,b,c}\n', ['{a,b}<{a,b,c}'], 2],
  ['[0 1 0\n 0 0 1\n 0 0 0]', NUMBERED, 3],
  ['{a} {ab}\n{b} {ab}\n', ['{a}<{ab}', '{b}<{ab}'], 3],
  ["a a'\nb b'\n", ["a<a'", "b<b'"], 4],
  ['a b 0.5\nb c 2\n', CHAIN, 3],
  ['0 1 7\n0 2 3\n1 2 4\n', NUMBERED, 3, { format: 'edges' }],
  ['a a\na b\nb c\nd d\n', CHAIN, 4],
  ['0 1\n1 2\n3 3\n', NUMBERED, 4],
  ['a: b, c\nb: c\nc:\nd:\n', CHAIN, 4],
  ['a b c\nb c\n', CHAIN, 3, { format: 'adjacency' }],
  ["g = {'a': ['b'], 'b': ['c'], 'c': []}", CHAIN, 3],
  [graphml(`<edge source="b" target="c"/>${NODES}<edge source="a" target="b"/><node id="d"/>`), CHAIN, 4],
  [
    'Creator "x"\ngraph\n[ directed 1 node [ id 5 label "a" ] note "two\n] lines" node [ id 2 label "&#98;" ]\nedge [ target 2 source 5 ] ]',
    ['a<b'],
    2,
  ],
  ['digraph {\n a -> b -> c [color=red]; d\n}', CHAIN, 4],
  ['digraph { 1 -> {01 "1.0"} }', ['1<01', '1<1.0'], 3],
  [market('coordinate real general', '4 4 3\n1 2 1\n2 3 0.5\n3 4 0\n'), NUMBERED, 4],
];

test('each notation gives its order, isolated elements included', async () => {
  for (const [text, relations, n, options] of ORDERS) {
    const result = await read(text, options);
    assert.equal([await relationsOf(result), result.n], [relations, n], text);
  }
});

const POINTS = '0.1 0.2\n0.3 0.4\n0.5 0.6\n0.7 0.1\n';
const numbered = (change) => POINTS.replace(/.+/g, (row, at) => change(row, at / 8));

/** [text, cause, options] */
const REFUSALS = [
  ['[[0, 1],\n ...,\n [1, 2]]', /line 2: "..." stands for values left out/],
  ['[[0, 1], [1, 2]', /never closed/],
  ['[[0.5, 1], [1.5, 2]]\n[[0, 1], [3, 2]]', /line 2: a second list/],
  ['[[[0, 1], [1, 2]], [[0, 1], [3, 2]]]', /three deep/],
  ['array([0.1, 0.2, 0.3,\n       0.4, 0.5, 0.6])', /2 to 4 coordinates/],
  ['[[1, 2], [2], []]', /a row is empty/],
  ['[3, [0, 1], [1, 2]]', /mixes values and lists/],
  ['{1 <-> 2, 2 <-> 3}', /undirected/],
  ['{"from": [0, 1], "to": [1, 2]}', /"0" has no entry of its own/],
  ['[{"t": 0.5, "x": 0.25}]', /a dictionary other than/],
  ['<0 1>\n<1 2>\n', /sources and targets are spelled differently/],
  ['0: 1\n1: 2\n', /"0:" looks like a piece of another format/],
  ['0 0\n1 0\n2 1\n', /line 1: "0" is paired with itself and others are not/],
  ['0 0\n1 1\n2 2\n', /as for a permutation/],
  ['0,1\na,b\nb,c\n', /line 1: "0 1" may be the header that pandas writes/],
  ['0 0 1 2 2\n1 2 3 3 4\n', /if each column is an edge or a point, transpose/],
  ['0 1 0.5\n1 2 0.0\n', /line 2: a weight of 0/],
  ['5 7 0.5\n6 5 0.5\n7 6 0.5\n', /a cycle/],
  ['0 1 the first link\n1 2\n2 3\n', /line 1: the rows differ in length/],
  ['(1,3,2)\n', /is not/],
  ['Graph Nodes:\nA;B;C\n\nGraph Edges:\nA --> B\n', /line 2: .*give --n 3/],
  [numbered((row, k) => `${row} ${k}`), /column 3 may be a coordinate or an index/],
  [`0.9 0.8 the first point\n${POINTS}`, /line 1: the rows differ in length/],
  [`0.9f 0.8f\n${POINTS}`, /line 1: "0.9f" is not/],
  [`4\n${POINTS}`, /line 1: "4" may be a count line/],
  ['5\n2 0 3 1 4\n', /line 1: "5" may be a count line/],
  ['3\n0 1 2\n1 2\n2\n', /line 1: "3" may be a count/],
  ['Links\n0 1 2\n1 2\n2\n', /line 1: "Links" may be a count or a title/],
  ['0.1 0.2 0.3 0.4 0.5\n0.5 0.1 0.2 0.3 0.4\n', /transpose it/],
  ['1 a\n2 b\n#\n1 2\n', /Trivial Graph Format/],
  ['*Vertices 2\n*Arcs\n1 2\n', /Pajek/],
  [graphml(`${NODES}<edge source="a" target="b"/>`, 'undirected'), /undirected graph/],
  [graphml(`${NODES}<edge source="a" target="z"/>`), /"z", which is no node/],
  [graphml(NODES).slice(0, -12), /GraphML is damaged/],
  [graphml('<node id="&other;"/>'), /GraphML is damaged/],
  ['graph [ directed 1 node [ id 0 ]', /cut short/],
  ['graph { a -- b }', /undirected graph/],
  ['digraph {\na -> b\nb -> a\n}', /line [23]: a cycle/],
  ['digraph { a -> b [style=invis] }', /invisible edge/],
  ['digraph { a -> b }', /format is dot, which cannot be read as points/, { format: 'points' }],
  [market('coordinate pattern general', '3 3 2\n1 2\n'), /2 entries are announced, but 1 follow/],
  [market('coordinate pattern general', '3 3 1\n0 2\n'), /line 4: an entry lies outside/],
  [market('coordinate pattern symmetric', '3 3 1\n2 1\n'), /"symmetric" matrix gives no order/],
  [market('coordinate pattern general', '9999999 9999999 0\n'), /needs .* of memory|too large/],
  [gzipSync(POINTS).subarray(0, 30), /gzip file is damaged/],
  [POINTS, /--datasets is for HDF5/, { datasets: ['x'] }],
];

test('what could be another set is refused, with its cause', async () => {
  for (const [text, cause, options] of REFUSALS) await assertRejects(read(text, options), cause);
});

test("pandas' 0,1 above edges is noted wherever it changes the list", async () => {
  assert.match((await read('0,1\n1,2\n')).notes[0], /line 1: "0 1" may be .* pandas writes.* read as data/);
  for (const text of ['0 1\n1 2\n', '0,1\n0,1\n1,2\n']) assert.equal((await read(text)).notes, []);
});

test('a title or a header that may have been mistaken gets a note that names the reading', async () => {
  for (const [text, note] of [
    [`My set\n${POINTS}`, /line 1: took "My set" for the header; put # before a title/],
    [
      `My set\n${numbered((row, k) => `${k} ${row}`)}`,
      /took "My set" for the header, and column 1 for an index/,
    ],
    ['My links\ni,j\na,b\nb,c\n', /line 2: "i j" may be a header.*read as data/],
    ['my links\ni j\nfoo bar\nbar baz\n', /line 2: "i j" may be a header.*read as data/],
    ['i,j\na,i\n', /line 1: "i j" may be a header.*read as data/],
    ['my links\nfoo bar\n', /line 1: "my links" may be a header.*read as data/],
  ])
    assert.match((await read(text)).notes.join('\n'), note, text);
});

test('the DOT that we write reads back, with its labels and its record', async () => {
  const labels = ['a "b"', '\\N\\', '&lt;', 'alone'];
  const path = scratch('set.dot');
  await writeCausalSet(path, CausalSet.fromEdges(4, [2, 0, 0, 1]), { labels, dim: 3, seed: 's' });
  const result = await readCausalSet(path);
  assert.equal([result.labels, result.dim, result.provenance.seed], [labels, 3, 's']);
  assert.equal([...result.source.links()], [0, 1, 2, 0]);
});

test('a long edge list is the same set on the fast path, and its faults keep their lines', async () => {
  const pairs = Array.from({ length: 30_000 }, (_, k) => [k % 997, 997 + ((k * k) % 1009)]);
  const { source } = await read(pairs.map(([from, to]) => `${from}.0 ${to}.0\n`).join(''));
  for (const spell of [(a, b) => `${a} ${b}\n`, (a, b) => `${a}, ${b}\r\n`, (a, b) => `${a}\t${b} {}\n`]) {
    const lines = pairs.map((pair) => spell(...pair));
    const fast = await read(lines.toSpliced(20_000, 0, '# remark\n').join(''));
    assert.ok(Buffer.from(fast.source.links().buffer).equals(Buffer.from(source.links().buffer)));
    assert.match(fast.summary, /; 1 line skipped$/);
    await assertRejects(read(lines.with(25_000, '5\n').join('')), /line 25001: a value is missing/);
    const labels = (await read(lines.join('') + spell('007', 4294967303))).labels;
    assert.ok(labels.includes('007') && labels.includes('4294967303'));
  }
});

test('the command prints one line of what it read, also from a pipe', () => {
  const path = saved(`# seed 3\nMy points\nid x t\n${numbered((row, k) => `${k} ${row}`)}`);
  const { stderr } = mcmc('action', [path]);
  assert.ok(
    stderr.startsWith(`${path}: read as points; 4 elements; columns "t", "x"; 3 lines skipped\n`),
    stderr,
  );
  const piped = spawnSync('sh', [
    '-c',
    'gzip -c "$2" | "$0" "$1" action /dev/stdin',
    process.execPath,
    bin,
    path,
  ]);
  assert.match(String(piped.stderr), /read as points in gzip; 4 elements/);
});

test.run();
