// The `mcmc` command.
import { CommanderError, Command as Program } from 'commander';
import { mpiRank } from '../parallel/launcher.js';
import { VERSION } from '../support/version.js';
import { commands } from './command-list.js';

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
  .addHelpText('after', examplesOf(commands.map((command) => command.examples[0])));

for (const command of commands) {
  const parser = program.command(command.name).description(command.summary);
  if (command.argument) parser.argument(command.argument.usage, command.argument.help);
  for (const flag of command.flags) parser.option(flag.usage, flag.help);
  if (command.flags.length > 0)
    parser.option('--config <file>', 'a JSON run file of these options; flags win');
  parser
    .option('--json', 'print the result as one JSON object')
    .addHelpText('after', examplesOf(command.examples))
    .action(async () => {
      const { execute } = await import('./execute.js');
      process.exitCode = await execute(command, parser.opts(), parser.args);
    });
}

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 || !speaks ? 0 : 2;
}
