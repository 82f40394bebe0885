// The `mcmc` command.
import { Command as Program, CommanderError } from 'commander';
import { mpiRank } from '../parallel/launcher.js';
import { VERSION } from '../support/version.js';
import { COMMANDS } from './command-list.js';

const examplesOf = (lines: string[]) => `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;

/** Under mpirun, every rank meets the same mistake, and one line about it is enough. */
const speaks = !process.argv.includes('--mpi') || mpiRank() === 0;

const program = new Program('mcmc')
  .description('Monte Carlo for causal sets with the Benincasa-Dowker action')
  .version(VERSION)
  .exitOverride()
  .configureOutput({
    outputError: (text, write) =>
      speaks && write(`${text.trim().replace('error:', 'mcmc:').replace(/\n/g, ' ')}\n`),
  })
  .addHelpText('after', examplesOf(Object.values(COMMANDS).map(({ examples }) => examples[0])));

const called = process.argv.slice(2).find((word) => Object.hasOwn(COMMANDS, word));
for (const [name, entry] of Object.entries(COMMANDS)) {
  const parser = program.command(name).description(entry.summary);
  if (entry.argument) parser.argument(entry.argument.usage, entry.argument.help);
  if (name !== called) continue;
  const [{ command }, { execute }, { flagsOf }] = await Promise.all([
    entry.load(),
    import('./execute.js'),
    import('./flags.js'),
  ]);
  const flags = flagsOf(command.options);
  for (const { usage, help } of flags) parser.option(usage, help);
  if (flags.length > 0) parser.option('--config <file>', 'a JSON run file of these options; flags win');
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
