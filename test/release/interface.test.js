// Programs written against a release keep working. Names may join these lists, and never leave them.
import { readFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { commands } from '../../dist/cli/command-list.js';
import * as library from '../../dist/index.js';
import { fixture } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('the public interface');
const kept = JSON.parse(readFileSync(fixture('interface.json')));
const sorted = (words) => words.toSorted().join(' ');

test('the exports are the deliberate ones', () => {
  assert.is(sorted(Object.keys(library)), kept.exports);
});

test('the commands and their flags are the deliberate ones', () => {
  const flagsOf = ({ flags }) => sorted(flags.map(({ usage }) => usage.split(' ')[0]));
  assert.equal(
    Object.fromEntries(commands.map((command) => [command.name, flagsOf(command)])),
    kept.commands,
  );
});

test.run();
