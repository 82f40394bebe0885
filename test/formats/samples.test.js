// The sample files give their reference abundances, however they are saved.
import * as assert from 'uvu/assert';
import { countIntervals } from '../../dist/causal-set/count.js';
import { readCausalSet } from '../../dist/index.js';
import { fixture } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';
import { read, relationsOf, sample, sphere } from './support.js';

const test = suite('sample files');
const expected = JSON.parse(sample('expected.json'));
const optionsFor = (name) => (name.startsWith('de-sitter') ? { geometry: sphere } : {});
const FORMATS = {
  points: 'points',
  links: 'edges',
  matrix: 'matrix',
  'past-matrix': 'matrix',
  permutation: 'permutation',
  tex: 'pcauset',
};

async function assertMatches(result, name, what) {
  assert.is(result.format, FORMATS[name.split('.')[1]], what);
  assert.is(result.n, expected[name].n, what);
  assert.is((await countIntervals(result.source)).join(' '), expected[name].abundances, what);
}

for (const name of Object.keys(expected)) {
  test(`${name} is detected and gives its abundances`, async () => {
    await assertMatches(await readCausalSet(fixture(`samples/${name}`), optionsFor(name)), name);
  });
}

test('the future and past matrices are one order, not its dual', async () => {
  const rows = sample('order.matrix.csv').trim().split(/\r?\n/);
  const ones = rows.flatMap((row, i) => row.split(',').flatMap((bit, j) => (bit === '1' ? `${i}<${j}` : [])));
  assert.equal(await relationsOf(await read(sample('order.matrix.csv'))), ones.sort());
  const past = await read(sample('order.past-matrix.csv'));
  const columns = sample('order.past-matrix.csv').trim().split(/\r?\n/);
  const flipped = columns.flatMap((row, i) =>
    row.split(',').flatMap((bit, j) => (bit === '1' ? `${j}<${i}` : [])),
  );
  assert.equal(await relationsOf(past), flipped.sort());
});

const SAVINGS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16, big-endian': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  CRLF: (text) => text.replace(/\r?\n/g, '\r\n'),
  CR: (text) => text.replace(/\r?\n/g, '\r'),
  'no final line end': (text) => text.trimEnd(),
  'empty rows': (text) => `\n${text.replace(/\n/g, '\n \n')}\n`,
  comments: (text) => `# one, two\n% three\n${text}// four\n`,
  'a comment in a legacy code page': (text) => Buffer.from(`% Zoë\n${text}`, 'latin1'),
  'a title': (text) => `Causal set with 20 elements, second try\n\n${text}`,
  'a code fence': (text) => `\`\`\`csv\n${text}\`\`\`\n`,
};

const join = (rows, separator = ',') => `${rows.map((row) => row.join(separator)).join('\n')}\n`;
const eachNumber = (rows, change) =>
  rows.map((row) => row.map((cell) => (isNaN(cell) ? cell : change(cell))));
const hasHeader = (rows) => isNaN(rows[0][0]);
const body = (rows) => rows.slice(hasHeader(rows) ? 1 : 0);
const header = (rows) => (hasHeader(rows) ? rows[0] : rows[0].map((_, column) => column));
const indexed = (rows, first = 0) => body(rows).map((row, k) => [k + first, ...row]);

const LAYOUTS = {
  tabs: (rows) => join(rows, '\t'),
  'runs of spaces': (rows) =>
    join(
      rows.map((row) => ['', ...row, '']),
      '   ',
    ),
  'tabs and spaces mixed': (rows) => rows.map((row, k) => row.join(k % 2 ? ' \t' : '  ')).join('\n'),
  'commas and spaces': (rows) => join(rows, ', '),
  'semicolons and decimal commas': (rows) =>
    `sep=;\n${join(
      eachNumber(rows, (cell) => cell.replace('.', ',')),
      ';',
    )}`,
  'spaces and decimal commas': (rows) =>
    join(
      eachNumber(rows, (cell) => cell.replace('.', ',')),
      ' ',
    ),
  'quoted decimal commas': (rows) => join(eachNumber(rows, (cell) => `"${cell.replace('.', ',')}"`)),
  'exponents, as from numpy.savetxt': (rows) =>
    join(
      eachNumber(rows, (cell) => Number(cell).toExponential(18)),
      ' ',
    ),
  'a typographic minus': (rows) => join(rows).replaceAll('-', '\u2212'),
  'a margin in a spreadsheet': (rows) =>
    join([['', 'My table', ''], ['', '', ''], ...rows.map((row) => ['', ...row, '']), ['', '']]),
  'remarks at the ends of lines': (rows) => join(rows).replaceAll('\n', ' # checked, twice\n'),
  'no header': (rows) => join(body(rows)),
  'a commented header': (rows) => `# ${header(rows).join(' ')}\n${join(body(rows), ' ')}`,
  'a Python list': (rows) =>
    `[${body(rows)
      .map((row) => `[${row.join(', ')}]`)
      .join(', ')}]`,
  'a printed NumPy array': (rows) =>
    `[${body(rows)
      .map((row) => `[${row.join(' ')}]`)
      .join('\n ')}]`,
  'a MATLAB literal': (rows) =>
    `[${body(rows)
      .map((row) => row.join(' '))
      .join('; ')}]`,
};
const INDEXED_LAYOUTS = {
  'pandas with its index': (rows) => join([['', ...header(rows)], ...indexed(rows)]),
  'pandas with its index, twice saved': (rows) => join([['Unnamed: 0', ...header(rows)], ...indexed(rows)]),
  'pandas with its index, and tabs': (rows) => join([['', ...header(rows)], ...indexed(rows)], '\t'),
  'pandas without a header': (rows) => join(indexed(rows)),
  "R's write.table": (rows) => {
    const names = hasHeader(rows) ? rows[0] : rows[0].map((_, column) => `V${column + 1}`);
    return join(
      [names.map((name) => `"${name}"`), ...indexed(rows, 1).map(([k, ...row]) => [`"${k}"`, ...row])],
      ' ',
    );
  },
};

for (const name of Object.keys(expected)) {
  test(`${name} reads the same however it is saved`, async () => {
    const text = sample(name);
    const rows = text
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(/[ ,]/));
    const layouts = name.endsWith('.tex') ? {} : { ...LAYOUTS, ...(rows.length > 1 && INDEXED_LAYOUTS) };
    const variants = [
      ...Object.entries(SAVINGS).map(([what, save]) => [what, save(text)]),
      ...Object.entries(layouts).map(([what, lay]) => [what, lay(rows)]),
    ];
    for (const [what, content] of variants) {
      const result = await read(content, optionsFor(name)).catch((error) =>
        assert.unreachable(`${what}: ${error.stack}`),
      );
      await assertMatches(result, name, what);
    }
  });
}

test.run();
