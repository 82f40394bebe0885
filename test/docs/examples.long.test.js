// Runs the examples in the README and the docs: each ```js block as a module, and each `mcmc` line of a ```sh block.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import * as assert from 'uvu/assert';
import { bin, scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('the documentation');
const checkout = dirname(dirname(bin));
const pages = [
  'README.md',
  ...readdirSync(join(checkout, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const textOf = (page) => readFileSync(join(checkout, page), 'utf8');
const blocksOf = (page, language) =>
  [...textOf(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);

/** An empty project that has the package installed, and the tracked run files. */
function project() {
  const dir = scratch();
  mkdirSync(join(dir, 'node_modules/.bin'), { recursive: true });
  symlinkSync(checkout, join(dir, 'node_modules/causet-mcmc'));
  symlinkSync(bin, join(dir, 'node_modules/.bin/mcmc'));
  for (const name of ['rxjs', 'apache-arrow'])
    symlinkSync(join(checkout, 'node_modules', name), join(dir, 'node_modules', name));
  for (const name of readdirSync(join(checkout, 'runs')).filter((file) => file.endsWith('.json'))) {
    cpSync(join(checkout, 'runs', name), join(dir, 'runs', name));
  }
  return dir;
}

function assertRuns(command, args, cwd, what) {
  const env = { ...process.env, PATH: `${cwd}/node_modules/.bin:${process.env.PATH}` };
  const { status, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  assert.is(status, 0, `${what}\n${stderr}`);
}

for (const page of pages) {
  const lines = blocksOf(page, 'sh').flatMap((code) => code.replaceAll('\\\n', '').split('\n'));
  const commands = lines
    .filter((line) => /^(npx )?mcmc /.test(line))
    .map((line) => line.replace(/^npx /, ''));
  const modules = blocksOf(page, 'js');
  if (commands.length + modules.length === 0) continue;
  test(`the examples of ${page} run`, () => {
    const dir = project();
    for (const command of commands) assertRuns('sh', ['-c', command], dir, command);
    for (const code of modules) {
      const own = project();
      writeFileSync(join(own, 'example.mjs'), code);
      assertRuns(process.execPath, ['example.mjs'], own, code);
    }
  });
}

test('every link leads to a file, and the README lists every page', () => {
  for (const page of pages) {
    for (const [, target] of textOf(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
      assert.ok(existsSync(join(checkout, dirname(page), target)), `${page} links to ${target}`);
    }
    if (page !== 'README.md') assert.match(textOf('README.md'), `(${page})`);
  }
});

test.run();
