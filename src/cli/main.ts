// The `mcmc` command.
import './signals.js';
import { Command as Program, CommanderError } from 'commander';
import { mpiRank } from '../parallel/launcher.js';
import { VERSION } from '../support/version.js';
import { COMMANDS } from './command-list.js';
import { reportFailure } from './failure.js';

const examplesOf = (lines: string[]) => `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;

/** Under mpirun, every rank meets the same mistake, and one line about it is enough. */
const speaks = !process.argv.includes('--mpi') || mpiRank() === 0;

let flagNames: string[] = [];

/** Commander suggests by spelling alone, which leads from --eps to --sweeps. */
function withCompletions(message: string): string {
  const [whole, typed] = /^error: unknown option '(--[^'=]+).*/s.exec(message) ?? [];
  const completions = whole ? flagNames.filter((name) => name.startsWith(typed)) : [];
  if (completions.length === 0) return message;
  return `error: unknown option '${typed}' (Did you mean ${completions.join(' or ')}?)`;
}

const addToList = (more: string, earlier?: string) => (earlier === undefined ? more : `${earlier},${more}`);

const program = new Program('mcmc')
  .description('Monte Carlo for causal sets with the Benincasa-Dowker action')
  .version(VERSION)
  .exitOverride()
  .configureOutput({
    outputError: (text) =>
      speaks && reportFailure(withCompletions(text).replace('error:', ''), process.argv.includes('--json')),
  })
  .addHelpText('after', examplesOf(Object.values(COMMANDS).map(({ examples }) => examples[0])));

const called = process.argv.slice(2).find((word) => Object.hasOwn(COMMANDS, word));
for (const [name, entry] of Object.entries(COMMANDS)) {
  const parser = program.command(name).description(entry.summary);
  if (entry.argument) parser.argument(entry.argument.usage, entry.argument.help);
  if (name !== called) continue;
  const [{ command }, { execute }, { flagsOf, isList }] = await Promise.all([
    entry.load(),
    import('./execute.js'),
    import('./flags.js'),
  ]);
  const flags = flagsOf(command.options);
  for (const flag of flags) {
    if (isList(flag)) parser.option(flag.usage, flag.help, addToList);
    else parser.option(flag.usage, flag.help);
  }
  flagNames = flags.map((flag) => `--${flag.name}`);
  if (flags.length > 0)
    parser.option(
      '--config <file>',
      "a JSON run file of these options, or a study's folder for its model; flags win",
    );
  parser
    .option('--json', 'print the result as one JSON object')
    .addHelpText('after', examplesOf(entry.examples))
    .action(async () => {
      process.exitCode = await execute(command, parser.opts(), parser.args);
    });
}

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 || !speaks ? 0 : 2;
}
