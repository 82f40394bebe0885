// Programs written against a release keep working. Names may join these lists, and never leave them.
import { readFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { COMMANDS } from '../../dist/cli/command-list.js';
import { flagsOf } from '../../dist/cli/flags.js';
import * as library from '../../dist/index.js';
import { fixture } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('the public interface');
const kept = JSON.parse(readFileSync(fixture('interface.json')));
const sorted = (words) => words.toSorted().join(' ');

test('the exports are the deliberate ones', () => {
  assert.is(sorted(Object.keys(library)), kept.exports);
});

test('the commands and their flags are the deliberate ones', async () => {
  const found = {};
  for (const [name, { load }] of Object.entries(COMMANDS)) {
    found[name] = sorted(flagsOf((await load()).command.options).map((flag) => `--${flag.name}`));
  }
  assert.equal(found, kept.commands);
});

test.run();
