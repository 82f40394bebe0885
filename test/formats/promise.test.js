// Files with two readings, which a release read right. They keep their set, and a note names the reading.
import * as assert from 'uvu/assert';
import { suite } from '../helpers/suite.js';
import { flat, read, relationsOf } from './support.js';

const test = suite('what a release read');

const lines = (rows, separator = ' ') => rows.map((row) => `${row.join(separator)}\n`).join('');
const withPoint = (rows) => rows.map((row) => row.map((value) => value.toFixed(2)));
const X = [0.25, 0.5, -0.75, 0.1, 1.5, 0.3, -0.2, 0.9];
const COUNTING = X.map((x, t) => [t, x]);
const SPARSE = X.map((x, k) => [3 * k, x, X[7 - k]]);
const COUNTING_3D = X.map((x, t) => [t, x, X[7 - t]]);
const LATTICE = X.map((_, t) => [t, t % 3, -(t % 2) || 0]);
const GRID = [0, 1, 2].flatMap((t) => [0, 1, 2].map((x) => [t, x]));
const SLICES = X.map((y, k) => [k >> 1, k % 2, y]);
const LATTICE_4D = X.map((y, k) => [k >> 1, 5 + k, y, X[7 - k]]);
const WHOLE_T_X = X.map((y, t) => [t, t % 3, y]);
const CYCLIC = X.map((y, k) => [(k + 1) % 8, k, y]);
const TWO_COUNTS = X.map((x, t) => [t, x, t + 1]);
const LAST_COUNTS = X.map((t, y) => [t, X[7 - y], y]);
const DIAGONAL = X.map((y, t) => [t + 1, t, y]);
const FEW = [
  [2, 0],
  [0.5, 0.1],
  [1.5, 0.3],
];

/** [rows, text, note, options] */
const POINTS = [
  [COUNTING, lines(COUNTING), /column 1 .* taken for the former/],
  [COUNTING, lines(withPoint(COUNTING), ','), /column 1 .* taken for the former/],
  [COUNTING, `a,b\n${lines(COUNTING, ',')}`, /column 1 .* taken for the former/],
  [COUNTING.map((row) => row.toReversed()), lines(COUNTING.map((row) => row.toReversed()))],
  [SPARSE, lines(withPoint(SPARSE)), /column 1 .* taken for the former/],
  [COUNTING_3D, `step x y\n${lines(COUNTING_3D)}`, /column 1 .* taken for the former/],
  [COUNTING_3D, lines(withPoint(COUNTING_3D)), undefined, { geometry: flat(3) }],
  [LATTICE, lines(LATTICE), undefined, { geometry: flat, dim: 3 }],
  [COUNTING, lines(withPoint(COUNTING).map((row, k) => [k, ...row])), /column 1 .* taken for an index/],
  [GRID, lines(GRID), /read as points; give --format edges/, { geometry: flat }],
  [SLICES, lines(SLICES), /read as points; give --format edges/],
  [LATTICE_4D, lines(LATTICE_4D), /read as points; give --format edges/],
  [WHOLE_T_X, lines(WHOLE_T_X), /column 1 .* taken for the former/],
  [CYCLIC, lines(CYCLIC), /read as points; give --format edges/],
  [TWO_COUNTS, lines(TWO_COUNTS), /column 1 .* taken for the former/],
  [LAST_COUNTS, lines(withPoint(LAST_COUNTS)), /column 3 .* taken for the former/],
  [DIAGONAL, `time p q\n${lines(DIAGONAL)}`, /column 2 .* taken for the former/],
  [FEW, lines(FEW), /"2 0" may be a count line.*read as data/],
  [[[0, 0, 1]], 't,x,y\n0,0,1\n'],
  [
    [
      [0, 0, 0],
      [1, 0, 0],
      [1, 1, 0],
    ],
    't,x,y\n0,0,0\n1,0,0\n1,1,0\n',
    /give --format matrix/,
  ],
  [
    [
      [0, 0, 0],
      [0, 1, 0],
      [1, 0, 0],
    ],
    'T,X,Y\n0,0,0\n0,1,0\n1,0,0\n',
    /give --format matrix/,
  ],
  [FEW.slice(1), '2 2 points of a diamond\n0.5 0.1\n1.5 0.3\n', /skipped the title/],
  [FEW.slice(1), '[0.5, 0.1,\n 1.5, 0.3]'],
];

test('points keep their coordinates', async () => {
  for (const [rows, text, note, options] of POINTS) {
    const { source, notes } = await read(text, options);
    assert.equal([source.n, [...source.coordinates]], [rows.length, rows.flat()], text);
    if (note) assert.match(notes.join('\n'), note, text);
  }
});

test('a column that starts with its largest value is a permutation', async () => {
  const { source, notes } = await read('3\n2\n0\n1\n');
  assert.equal([...source.permutation], [3, 2, 0, 1]);
  assert.match(notes[0], /line 1: "3" may be the number of values.*read as data/);
  for (const text of [
    'Version 1.0 of my set\n3,\n2,\n0,\n1,\n',
    '[3, 2,\n 0, 1]',
    'array([3, 2, 0,\n       1])',
  ])
    assert.equal([...(await read(text)).source.permutation], [3, 2, 0, 1], text);
});

const BACKWARDS = [8, 7, 6, 5, 4, 3, 2, 1, 0].map((k) => [k, k + 1]);
const SPOILT = [
  [0, 1],
  [0, 3],
  [0, 6],
  [1, 2],
  [1, 6],
  [2, 7],
  [4, 5],
  [4, 6],
];
const HIGH = BACKWARDS.map((pair) => pair.map((end) => end + 100));
const WORDS = SPOILT.map((pair) => pair.map((end) => `e${end}`));
const enclosed = ([open, close]) => SPOILT.map((pair) => pair.map((end) => `${open}1_${end}${close}`));
const printed = (rows) => `[${rows.map((row) => `[${row.join(' ')}]`).join('\n ')}]\n`;

/** [pairs, text, note] */
const EDGES = [
  [SPOILT, printed(SPOILT) + printed(SPOILT), /line 9: a second list/],
  [SPOILT, printed(SPOILT.slice(0, 3)) + printed(SPOILT.slice(3)), /line 4: a second list/],
  [SPOILT, lines(SPOILT, ','), /"0 1" may be the header that pandas writes.*read as data/],
  [
    [
      [0, 1],
      [7, 9],
      [3, 7],
    ],
    '0,1\n7,9\n3,7\n',
    /"0 1" may be the header that pandas writes/,
  ],
  [BACKWARDS, lines(BACKWARDS), /"8 9" may be the numbers of elements and edges.*read as data/],
  [HIGH, lines(HIGH.map((pair, k) => [k, ...pair])), /column 1 .* taken for an index/],
  [BACKWARDS, `Table 1: links\n${lines(BACKWARDS.map((pair, k) => [k, ...pair]))}`, /column 1 .* an index/],
  [SPOILT, `20 2 points of a diamond\n${lines(SPOILT)}`, /skipped the title/],
  [WORDS, WORDS.map(([a, b]) => `[${a}, ${b}]\n`).join(''), /brackets were read as lists/],
  [WORDS, `My set\n${WORDS.map(([a, b]) => `{${a}, ${b}}`).join(', ')}`, /skipped the title/],
  [WORDS, `[${lines(WORDS, ', ').trim()}]`],
  [WORDS, `[${WORDS.map((pair) => pair.join(' ')).join('; ')}]`],
  [enclosed('()'), `[\n${lines(enclosed('()'))}];\n`],
  [enclosed('{}'), `[\n${lines(enclosed('{}'), ' -> ')}]\n`],
  [[3, 2, 1].map((k) => [k, k - 1]), '[3, ->, 2\n2, ->, 1\n1, ->, 0]'],
  [[[0, 1]], 'from to w\n0 1 1\n'],
  [[['{1}', '{2}']], '{1} -> {2}\n'],
  [
    [
      [0, 1],
      [0, 2],
    ],
    '{0, 1, 1,\n 0, 0, 0,\n 0, 0, 0}',
  ],
  [
    [
      [0, 1],
      [1, 2],
    ],
    'digraph { edge [dir=none]; 0 -> 1 -> 2 }',
    /all edges have dir=none/,
  ],
];

function closure(pairs) {
  const later = (from) => pairs.filter(([a]) => a === from).flatMap(([, to]) => [to, ...later(to)]);
  return [...new Set(pairs.flatMap(([from]) => later(from).map((to) => `${from}<${to}`)))].sort();
}

test('edges keep their order', async () => {
  for (const [pairs, text, note] of EDGES) {
    const result = await read(text);
    assert.equal(await relationsOf(result), closure(pairs), text);
    if (note) assert.match(result.notes.join('\n'), note, text);
  }
});

test.run();
