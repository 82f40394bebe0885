// One small file of each kind that other tools write, and the advice for those that are refused.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import * as assert from 'uvu/assert';
import { readCausalSet } from '../../dist/index.js';
import { fixture, mcmcJson } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';
import { abundancesOf, assertRejects, flat, read, relationsOf, saved, sphere } from './support.js';

const test = suite('kinds of file');
const expected = JSON.parse(readFileSync(fixture('kinds/expected.json')));
const textOf = (name) => readFileSync(fixture(`kinds/${name}`), 'utf8');

const FORMS = /is not read\. What is read.*points, edges.*\.npy.*adjacency list.*GraphML/;
const CAUSES = {
  'virtual.h5': /"points" has its data in "virtual-source.h5"/,
  'matrix-xty.csv': /give --format matrix or points/,
  'matrix-x0.csv': /give --format matrix or points/,
  'count-line.txt': /line 1: "6 3" may be the numbers of elements and edges/,
  'arrows-numbered.txt': /line 5: text with lines such as "1. A --> B" is not read/,
};

async function assertAnswer(result, name) {
  const { n, abundances } = expected[name];
  assert.equal([result.n, (await abundancesOf(result)).slice(0, abundances.length)], [n, abundances], name);
}

test('each sample gives its answer, or its cause', async () => {
  for (const [name, { flags }] of Object.entries(expected)) {
    const options = { '--spacetime': { geometry: sphere }, '--datasets': { datasets: flags[1]?.split(',') } };
    const reading = readCausalSet(fixture(`kinds/${name}`), options[flags[0]]);
    if (CAUSES[name]) await assertRejects(reading, CAUSES[name]);
    else await assertAnswer(await reading, name);
  }
  await assertAnswer(await read(gzipSync(readFileSync(fixture('kinds/user-block.h5')))), 'user-block.h5');
});

test('the advice for a count line keeps the isolated elements', async () => {
  const [numbers, words] = ['1 2\n2 3\n1 4\n', 'a b\nb c\na d\n'];
  const counted = [
    [[`6 3\n${numbers}`, `6 3\n${words}`, `3 6\n${words}`], /put # before it and give --n 6;/],
    [
      [
        `6\n${numbers}`,
        `6 6 3\n${numbers}`,
        `6 3\nfrom to\n${numbers}`,
        `6 3\n${numbers.replaceAll('\n', ' 0.5\n')}`,
      ],
      /put # before it and give --n with the number of elements/,
    ],
  ];
  for (const [texts, advice] of counted) {
    for (const text of texts) {
      await assertRejects(read(text), advice);
      await assertAnswer(await read(`#${text}`, { n: 6 }), 'count-line.txt');
    }
  }
  const list = 'Nodes:\nA;B;C;D;E;F\n\nEdges:\nA --> B\nB --> C\nA --> D\n';
  await assertRejects(read(list), /line 2: .* give --n 6 to include isolated elements/);
  await assertAnswer(await read(list, { n: 6 }), 'count-line.txt');
});

test('a square of 0 and 1 is a matrix under any names, unless it may be points', async () => {
  for (const name of ['matrix-xty.csv', 'matrix-x0.csv'])
    await assertAnswer(await read(textOf(name), { format: 'matrix' }), name);
  const body = textOf('matrix-letters.csv').replace(/.*/, '');
  for (const names of ['t,x,y,z,u,v', 'from,to,a,b,c,d', '10,20,30,40,50,60', '6,5,4,x,NA,1'])
    await assertAnswer(await read(names + body), 'matrix-letters.csv');
  await assertRejects(read(textOf('matrix-letters.csv').replace('1', 'NaN')), /line 2: "NaN" is not 0 or 1/);
  for (const names of ['X1,X2,X3,X4', 'w,x,y,z', 'i,j,k,l', '7,5,3,9'])
    await assertAnswer(await read(textOf('matrix-x0.csv').replace(/.*/, names)), 'matrix-x0.csv');
  for (const text of [',X,T,Y\n0,0,1,0\n1,0,0,1\n2,0,0,0\n', 'T X\nFalse True\nFalse False\n'])
    await assertRejects(read(text), /give --format matrix or points/);
  const asPoints = [['t,x,y\n0,1,0\n0,0,1\n0,0,0\n'], [textOf('matrix-xty.csv'), { geometry: flat }]];
  for (const [text, options] of asPoints)
    assert.match((await read(text, options)).notes[0], /read as points; give --format matrix/);
});

test('--dim says whether a column is an index', () => {
  const path = saved('0.0 0.0 0.1\n1.0 1.5 0.2\n2.0 0.1 9.3\n3.0 2.2 0.1\n');
  const abundances = (...flags) => mcmcJson('action', [path], ...flags).samples[0].abundances;
  // In two dimensions, points 1, 2 and 4 form a chain. In three, the first two of them are unrelated.
  assert.equal([abundances(), abundances('--dim 3')], [[2, 1], [2]]);
});

test('angles go by their names, unless their values rule that out', async () => {
  const coordinatesOf = async (text) => [...(await read(text, { geometry: sphere })).source.coordinates];
  assert.equal(await coordinatesOf('eta,phi,theta\n0.5,6,1\n'), [0.5, 1, 6]);
  assert.equal(await coordinatesOf('eta,phi,theta\n0.5,2,1\n'), [0.5, 1, 2]);
  assert.equal(await coordinatesOf('eta,phi,theta\n0.5,1,6\n'), [0.5, 1, 6]);
  assert.equal(await coordinatesOf('eta,theta,phi,chi\n0.5,2,6,1\n'), [0.5, 1, 2, 6]);
});

test('what is not read gets one message, with the forms that are', async () => {
  const texts = [
    textOf('arrows-numbered.txt'),
    'Graph Nodes:\nX1;X2;X3\n\nGraph Edges:\n1. X1 --> X2\n',
    '1) A -> B\n2) B -> C\n3) A -> D\n',
    '1. 1 --> 2\n2. 2 --> 3\n3. 1 --> 4\n',
    'Dear colleague, here is the set.\nIt has four elements, as you asked.\nBest wishes from all of us\n',
    'nodes:\n  - a\n  - b\nedges:\n  - [a, b]\n',
    '{"directed": true, "nodes": [{"id": 0}], "links": []}',
    'graph TD\n  A --> B & C\n  B --> D & E\n',
    '<?xml version="1.0"?>\n<gexf></gexf>\n',
    'p edge 3 2\ne 1 2\ne 2 3\n',
    Buffer.from('CDF\x01\0\0\0\0'),
  ];
  for (const text of texts) await assertRejects(read(text), FORMS);
});

test('a format is known by its opening, not by what its strings mention', async () => {
  const nodes = 'directed 1 node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ]';
  for (const text of [
    `graph [\n comment "from digraph G { a -> b }"\n ${nodes} ]`,
    `Creator "<graphml> and\ndigraph { }"\ngraph [ ${nodes} ]`,
    `Creator "dot" graph [ ${nodes} ]`,
    '/* was\ngraph [ directed 1 ] */ digraph\n"<graphml >"\n{\ngraph [ x=y ]\n0 -> 1 }',
    'digraph "file://a" // b\n{ 0 -> 1 }',
    'graph of my set {draft}\n0 1\n',
  ])
    assert.equal(await relationsOf(await read(text)), ['0<1'], text);
  assert.equal(await relationsOf(await read('graph a {}\na b {}\n')), ['a<b', 'graph<a', 'graph<b']);
});

test.run();
