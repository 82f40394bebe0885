// The rules of docs/architecture.md that the linter does not hold, and a control of those that it does.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as assert from 'uvu/assert';
import { ENSEMBLES } from '../dist/mcmc/ensemble-list.js';
import { METHODS } from '../dist/mcmc/method-list.js';
import { scratch } from './helpers/cli.js';
import { suite } from './helpers/suite.js';

const test = suite('the architecture');
const local = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const sources = readdirSync(local('src'), { recursive: true }).filter((path) => path.endsWith('.ts'));

test('no folder has more than 18 files', () => {
  const crowded = sources.filter(
    (path) => sources.filter((other) => dirname(other) === dirname(path)).length > 18,
  );
  assert.equal(crowded, []);
});

test('only mcmc/ spells the name of a method or an ensemble', () => {
  const name = new RegExp(`'(${Object.keys({ ...ENSEMBLES, ...METHODS }).join('|')})'`);
  const naming = sources.filter((path) => name.test(readFileSync(local(`src/${path}`), 'utf8')));
  // A kind of random set is called 2d-order too.
  assert.equal(
    naming.filter((path) => !path.startsWith('mcmc/')),
    ['generators/kinds.ts'],
  );
});

test("only a method's own folders know of its drags, protocol or exchanges", () => {
  const own = /^(mcmc.methods|analysis.estimators|report.figures.drags)/;
  const code = (path) => readFileSync(local(`src/${path}`), 'utf8').replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
  const knowing = sources.filter((path) =>
    /dragSweeps|\.protocol|\.exchanges|methods\/\w+\//.test(code(path)),
  );
  assert.equal(
    knowing.filter((path) => !own.test(path)),
    ['mcmc/method-list.ts'],
  );
});

test('the linter refuses an import that points up, of a type or on demand, and a cycle', () => {
  const dir = scratch();
  const files = {
    'support/a.ts': "import type { B } from '../mcmc/b.js'; export type A = B;",
    'io/late.ts': "export const late = () => import('../mcmc/b.js');",
    'mcmc/b.ts': "import type { C } from './c.js'; export type B = C[];",
    'mcmc/c.ts': "import type { B } from './b.js'; export type C = B[];",
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, 'src', path)), { recursive: true });
    writeFileSync(join(dir, 'src', path), text);
  }
  cpSync(local('.dependency-cruiser.cjs'), join(dir, '.dependency-cruiser.cjs'));
  symlinkSync(local('node_modules'), join(dir, 'node_modules'));
  const { status, stdout } = spawnSync(local('node_modules/.bin/depcruise'), ['src'], {
    cwd: dir,
    encoding: 'utf8',
  });
  assert.is(status, 3, stdout);
  for (const fault of [/point-down\S* src.support.a/, /point-down\S* src.io.late/, /no-cycle\S* src.mcmc.b/])
    assert.match(stdout, fault);
});

test.run();
