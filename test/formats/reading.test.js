// What each reader makes of a file, and what it refuses.
import { truncateSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { readCausalSet } from '../../dist/index.js';
import { readNumericTable } from '../../dist/formats/table/numeric-table.js';
import { readText } from '../../dist/io/text-file.js';
import { scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';
import { assertRejects, flat, read, relationsOf, sample, saved, sphere } from './support.js';

const test = suite('reading files');
const CHAIN = ['a<b', 'a<c', 'b<c'];
const NUMBERED_CHAIN = ['0<1', '0<2', '1<2'];
const FLOATS = '0.1,0.2\n0.3,0.4\n0.5,0.6\n';
const LONG_CHAIN = '1 2\n2 3\n3 4\n4 5\n5 6\n6 7\n';

/** [what, text, relations, options] */
const ORDERS = [
  ['text labels', 'b c\na b\n', CHAIN],
  ['all relations, with repeats', 'a b\nb c\na c\na b\n', CHAIN],
  ['a header over text labels', 'My links\n\nsource,target\na,b\nb,c\n', CHAIN],
  ['a header in the other order', 'target,source\nb,a\nc,b\n', CHAIN],
  ['an index and remarks', ',from,to,remark\n0,a,b,"so, so"\n1,b,c\n', CHAIN],
  ['arrows', 'a -> b\nb -> c\n', CHAIN],
  ['labels that look like a header', 'u v\nv w\n', ['u<v', 'u<w', 'v<w']],
  ['a word that is a label', 'bottom top\n1 top\n2 top\n', ['1<top', '2<top', 'bottom<top']],
  [
    'labels with spaces',
    'big bang\tnow\nnow\tbig crunch\n',
    ['big bang<big crunch', 'big bang<now', 'now<big crunch'],
  ],
  ['both spellings of an accent', 'a \u00e9\ne\u0301 c\n', ['a<c', 'a<\u00e9', '\u00e9<c']],
  ['labels beyond 2^53', '9007199254740992 9007199254740993\n', ['9007199254740992<9007199254740993']],
  ['NetworkX attributes', "0 1 {}\n1 2 {'weight': 3}\n", NUMBERED_CHAIN],
  ['Python tuples', '[(0, 1), (1, 2)]', NUMBERED_CHAIN],
  ['weights of 1', '0 1 1\n1 2 1\n', NUMBERED_CHAIN, { format: 'edges' }],
  ['1 and 1.0', '0 1\n1.0 2.0\n', NUMBERED_CHAIN],
  ['a link matrix', '0 1 0\n0 0 1\n0 0 0\n', NUMBERED_CHAIN],
  ['a reflexive matrix', '1 1 1\n0 1 1\n0 0 1\n', NUMBERED_CHAIN],
  ['True and False', 'False,True\nFalse,False\n', ['0<1']],
  ['a matrix under column numbers', '0,1,2\n0,1,1\n0,0,1\n0,0,0\n', NUMBERED_CHAIN],
  ['a labelled matrix', ',c,a,b\nc,0,0,0\na,1,0,1\nb,1,0,0\n', CHAIN, { matrix: 'future' }],
  ['a matrix labelled like coordinates', ',t,x\nt,0,1\nx,0,0\n', ['t<x']],
  ['a past matrix in any labelling', ',c,a,b\nc,0,1,1\na,0,0,0\nb,0,1,0\n', CHAIN, { matrix: 'past' }],
  ['an upper triangle that is a past matrix', '0 1\n0 0\n', ['1<0'], { matrix: 'past' }],
  ['rows of bits', '011\n001\n000\n', NUMBERED_CHAIN],
  ['Mathematica', '{{0, 1, 1}, {0, 0, 1}, {0, 0, 0}}', NUMBERED_CHAIN],
];

for (const [what, text, relations, options] of ORDERS) {
  test(`reads ${what}`, async () => assert.equal(await relationsOf(await read(text, options)), relations));
}

test('reads a permutation in each notation', async () => {
  const texts = [
    '2 0 3 1',
    '3,1,4,2',
    '3\n1\n4\n2\n',
    'pi\n3\n1\n4\n2\n',
    '[2, 0, 3, 1]',
    ',0\n0,3\n1,1\n2,4\n3,2\n',
    '"x"\n"1" 3\n"2" 1\n"3" 4\n"4" 2\n',
    '% \\pcauset{1,2}\n$\\pcauset[name=a,\n labeled]{3, 1, % rest\n 4, 2}$',
  ];
  for (const text of texts) assert.equal([...(await read(text)).source.permutation], [2, 0, 3, 1], text);
  for (const text of [
    '1 2 3 4\n3 1 4 2\n',
    '1 3\n2 1\n3 4\n4 2\n',
    '3 1 4\n2\n',
    'u,v\n3,4\n1,3\n4,2\n2,1\n',
  ]) {
    assert.equal([...(await read(text, { format: 'permutation' })).source.permutation], [2, 0, 3, 1], text);
  }
});

test('n adds isolated elements under the unused numbers', async () => {
  assert.equal((await read('3 1\n', { n: 4 })).labels, ['0', '1', '2', '3']);
  assert.equal((await read('4 1\n', { n: 4 })).labels, ['1', '2', '3', '4']);
  assert.is((await read('a b\n', { n: 5 })).source.n, 5);
  assert.is((await read('# none\n', { format: 'edges', n: 3 })).source.relationCount(), 0);
  assert.match((await read('0 1\n1 3\n')).notes[0], /no edge mentions 1 number below 3; give --n/);
});

test('points are put in the order time, space', async () => {
  for (const top of ['x (m) t (s)', 'My points in t and x\nx t', 'x t\nm s']) {
    assert.equal([...(await read(`${top}\n0.5 1.5\n`)).source.coordinates], [1.5, 0.5], top);
  }
  const reversed = await read('phi,remark,theta,eta,name\n3,ok,2,1,p\n6,,1,4,q\n', { geometry: sphere });
  assert.equal([...reversed.source.coordinates], [1, 2, 3, 4, 1, 6]);
  assert.equal([reversed.source.geometry, reversed.labels, reversed.dim], [sphere(3), ['p', 'q'], 3]);
  assert.equal([...(await read('t,x\n0,1\n0.5,0.25\n')).source.coordinates], [0, 1, 0.5, 0.25]);
  assert.equal(
    [...(await read('0 1\n2 2\n5 1\n', { geometry: flat })).source.coordinates],
    [0, 1, 2, 2, 5, 1],
  );
  assert.equal([...(await read('1.5D+00 2.*^-1\n')).source.coordinates], [1.5, 0.2]);
});

test('every assumption is noted, and a plain file has none', async () => {
  assert.equal((await read(sample('diamond-4d.points.csv'))).notes, []);
  assert.equal((await read(sample('order.matrix.csv'), { allowDual: true })).notes, []);
  assert.match((await read(sample('order.past-matrix.csv'))).notes[0], /read as a past matrix/);
  assert.match((await read(FLOATS)).notes[0], /flat spacetime in 2 dimensions/);
  assert.match((await read('0,1\n0.123456,0.654321\n')).notes[0], /line 1: took "0 1" for the header/);
  assert.match(
    (await read(`My best run\n${LONG_CHAIN}`)).notes[0],
    /line 1: skipped the title "My best run"/,
  );
  assert.match(
    (await read('0 1 0\n0 0 1\n0 0 0\n', { allowDual: true })).notes[0],
    /closure has 1 more relation/,
  );
});

/** [text, cause, options] */
const REFUSALS = [
  ['', /holds no data/],
  [LONG_CHAIN, /ambiguous.*--format points or edges/, { geometry: flat }],
  [`x y\n${LONG_CHAIN}`, /ambiguous.*--format points or edges/],
  ['0,25,1,5\n-0,5,2,047\n', /line 2: commas seem to mark both/, { geometry: flat }],
  ['1 3\n2 1\n3 4\n4 2\n', /a cycle.*give --format permutation/],
  ['t,x,y\n(0.1),0.2,(0.3)\n0.1,(0.2),(0.3)\n(0.1),(0.2),0.3\n', /line 2: "\(0.1\)" is not/],
  [`0,1\n${FLOATS}`, /line 1: "0 1" may be the header/],
  ['t,x\n', /holds no data/],
  ['# one\n1 2\n\n2 3\n3 1\n', /line [245]: a cycle: "\d" precedes "\d"/],
  ['0 1 0\n0 0 1\n1 0 0\n', /line \d: a cycle, through the 1 in row \d and column \d/],
  ['0 1 0\n0 1 1\n0 0 0\n', /line 2: a cycle: a 1 on the diagonal/],
  ['0 0 0\n1 0 1\n1 0 0\n', /not triangular.*--matrix future/],
  ['0 1 1\n0 0 1\n', /must be square, but this has 3 columns and 2 rows/],
  ['0 1 1 1\n0 0 1\n0 0 0 1\n0 0 0 0\n', /line 2: a value is missing: 3 values where there should be 4/],
  [sample('order.matrix.csv').replace('1', '2'), /line 1: "2" is not 0 or 1 \(column 3\)/],
  [',a,b\nb,0,1\na,0,0\n', /line 2: the row is "b" but its column is "a"/, { format: 'matrix' }],
  ['t,x\n0.1,0.2\n0.3,NaN\n', /line 3: "NaN" is not a finite number/],
  [`nan,nan\n${FLOATS}`, /line 1: "nan" is not a finite number/],
  [`t,x\n#DIV/0!,0.2\n${FLOATS}`, /line 2: "#DIV\/0!" is not/],
  [`about 0.3,0.2\n${FLOATS}`, /line 1: "about 0.3" is not/],
  [`t,x\n,0.2\n${FLOATS}`, /line 2: column 1 is empty/],
  [`${FLOATS}1e999,0\n`, /line 4: "1e999" is not a finite/],
  [`${FLOATS}0x10,0\n`, /line 4: "0x10" is not/],
  [`0.1\n${FLOATS}`, /line 1: a value is missing/],
  [`${FLOATS}0.1,0.2,0.3\n${FLOATS}`, /line 4: the rows differ in length/],
  ['t,x\n0,25,1,5\n0,5,2,5\n', /line 2: 4 values, but the header on line 1 names 2/],
  ['0,5;1,5\n2,5;1.234\n', /line 2: "1.234" mixes decimal points and commas/],
  ['t;x\n1,234;2,500\n', /line 2: the comma in "1,234" may mark decimals or thousands/],
  [sample('de-sitter-2d.points.csv'), /line 1: "eta" suggests that space is not flat; give --spacetime/],
  [`# ${sample('de-sitter-2d.points.csv')}`, /line 1: "eta" suggests/],
  [sample('de-sitter-2d.points.csv').replace(/.*\n/, ''), /spans nearly 2π/],
  ['eta,theta\n0.1,0.2\n0.2,270\n', /line 3: 270 is not an azimuth/, { geometry: sphere }],
  ['0.1,5.2,0.3\n', /line 1: 5.2 is not a polar angle/, { geometry: sphere }],
  [FLOATS, /2 coordinates, but the spacetime has 3 dimensions/, { geometry: flat(3) }],
  [`u,v\n${FLOATS}`, /"u" is a radial or null coordinate/],
  ['t,x,mass\n0.1,0.2,0.3\n', /"mass" is not a known coordinate/],
  ['t,eta,x\n0.1,0.2,0.3\n', /both times/],
  ['0.1 0.2 0.3 0.4 0.5\n', /2 to 4 coordinates/],
  ['0 0.1 0.2\n1 0.3 0.4\n', /may be the time or an index/],
  ['id,t,x\na,0.1,0.2\nTotal,0.1,0.2\n', /line 3: the row "Total" is a summary/],
  ['5 2 3\n4 7 6\n9 8 1\n', /ambiguous.*--format points, edges or permutation/],
  ['2 1\n', /ambiguous.*--format edges or permutation/],
  ['0\n2\n1\n', /line 1: "0" may be the header/],
  ['1\n2\n2\n', /line 3: 2 occurs twice/],
  ['1 2 5 3\n', /line 1: 5 cannot be in a permutation of 4 values/],
  ['(1 3 2)\n', /line 1/],
  ['\\pcauset{1,2,\nx}', /line 2: "x" is not a whole number/],
  ['\\pcauset{1,2', /not closed/],
  ['\\pcauset{1,2}\n\\pcauset{2,1}', /line 2: a second causal set/],
  ['\\rcauset{1,2}{1/2}', /only \\pcauset is read/],
  ['1 2\n3\n4 5\n5 6\n', /line 2: a value is missing/],
  ['a b c\nb c\nc d\n', /line 1: the rows differ in length/],
  [`${LONG_CHAIN}7 NaN\n`, /line 7: "NaN" is a missing value/],
  [`Run 7\n${LONG_CHAIN}`, /line 1: "Run" stands among labels that are whole numbers/],
  [`7 6\n${LONG_CHAIN}`, /line 1: "7 6" may be the numbers of elements and edges/],
  ['First Second\ne1 e2\ne2 e3\n', /line 1: "First Second" may be a header/],
  ['from,to,related\na,b,1\nb,c,0\n', /line 3: a weight of 0/],
  [Buffer.from('a Zoë\nZoé b\n', 'latin1'), /line 1: a label is not UTF-8/],
  ['a b\n"c d\n', /line 2: a quote is never closed/],
  [LONG_CHAIN, /line 3: n is 3, but this line brings label number 4/, { n: 3 }],
  ['1 2 3\n', /holds 3 elements, but n is 4/, { n: 4 }],
  ['1 2 3\n', /only a chain's Arrow file has sweeps/, { sweep: 1 }],
  ['1 2 3\n', /not an Arrow file/, { format: 'arrow' }],
  ['1 2 3\n', /--matrix is for a matrix/, { matrix: 'past' }],
  ['1 2 3\n', /format must be one of/, { format: 'csv' }],
  ['1 2 3\n', /did you mean "format"/, { fromat: 'edges' }],
  ['# causet: format=2 content=edges n=2\n0 1\n', /format version 2/],
  ['# causet: format=1 content=points n=4 dim=2 space=flat\nt,x\n0,1\n', /records n=4, not 1 element/],
];

test('refuses what is wrong or ambiguous, with the line and the cause', async () => {
  for (const [text, cause, options] of REFUSALS) await assertRejects(read(text, options), cause);
  await assertRejects(readCausalSet(scratch('absent.csv')), /no such file/);
  await assertRejects(readCausalSet('.'), /is a folder/);
});

test('refuses what is too large before building it', async () => {
  await assertRejects(read('0 1\n', { n: 2 ** 28 }), /needs .* of memory/);
  await assertRejects(read('# causet: format=1 content=edges n=16000000\n0 1\n'), /needs .* of memory/);
  await assertRejects(read('1'.repeat(2 ** 24 + 1)), /line 1: the line has over 2\^24 characters/);
  const zeros = saved('');
  truncateSync(zeros, 2 ** 33);
  await assertRejects(readCausalSet(zeros), /line 1: a zero byte/);
});

test('a long file is checked to its last line, across every chunk boundary', async () => {
  const rows = '0.25,0.5\r\n'.repeat(40_000);
  await assertRejects(read(`time, x\r\n${rows}0.5,oops\r\n`), /line 40002: "oops"/);
  const controller = new AbortController();
  const reading = read(rows.repeat(4), { signal: controller.signal });
  controller.abort();
  assert.is(await reading.catch((error) => error.name), 'AbortError');
});

test('a numeric table keeps its header and lines, and drops its index', async () => {
  const table = readNumericTable(saved('Scale factor\n;eta;a\n0;0,5;1\n\n1;1,5;2,25\n'));
  assert.equal(table, {
    header: ['eta', 'a'],
    rows: [
      [0.5, 1],
      [1.5, 2.25],
    ],
    lines: [3, 5],
  });
  assert.equal(readNumericTable(saved('0 1\n1 1.5\n2 2.5\n')).rows, [
    [0, 1],
    [1, 1.5],
    [2, 2.5],
  ]);
  assert.equal(readNumericTable(saved('0 1\n0.5 1.5\n1.5 2.5\n')).rows, [
    [0, 1],
    [0.5, 1.5],
    [1.5, 2.5],
  ]);
  assert.equal(readNumericTable(saved('# eta a\n0.5 1\n')).header, ['eta', 'a']);
  assert.throws(() => readNumericTable(saved('eta,a\n0,1\n1,inf\n')), /line 3: "inf" is not a finite number/);
});

test('whole text is decoded, or refused with its line', () => {
  assert.is(readText(saved(Buffer.from('\ufeff{"seed": "Zoë"}', 'utf16le'))), '{"seed": "Zoë"}');
  assert.throws(
    () => readText(saved(Buffer.from('{\n"seed": "Zoë"}', 'latin1'))),
    /line 2: the text is not UTF-8/,
  );
});

test.run();
