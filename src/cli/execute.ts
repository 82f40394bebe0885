// Runs one command: options, signals, progress, output and the exit code.
import { constants } from 'node:os';
import { InputError, messageOf } from '../support/errors.js';
import type { Command, Options } from './command.js';
import { collectOptions } from './options.js';
import { Progress } from './progress.js';

export async function execute(command: Command, given: Options, positional: string[]): Promise<number> {
  const progress = new Progress();
  const interruption = new AbortController();
  let signalCode: number | undefined;
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    // Repeats are ignored: npx and mpirun forward a signal that the terminal has already delivered.
    process.on(name, () => {
      signalCode ??= 128 + constants.signals[name];
      interruption.abort();
    });
  }
  // A closed pipe or terminal must not cost the run its last checkpoint.
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    progress.note(`mcmc: cannot write the result: ${error.message}`);
    process.exit(1);
  });

  try {
    const outcome = await command.execute(
      collectOptions(command, given),
      {
        signal: interruption.signal,
        onProgress: (fraction) => progress.report(fraction),
        note: (line) => progress.note(line),
      },
      positional[0] ?? '',
      positional,
    );
    progress.clear();
    const output = given.json ? JSON.stringify(outcome.json) : outcome.text;
    if (output) process.stdout.write(`${output}\n`);
    return signalCode ?? outcome.exitCode ?? 0;
  } catch (error) {
    const aborted = signalCode !== undefined && (error as Error | undefined)?.name === 'AbortError';
    progress.note(`mcmc: ${aborted ? 'interrupted' : messageOf(error).replace(/\s*\n\s*/g, ' ')}`);
    if (process.env.CAUSET_DEBUG) console.error(error);
    if (aborted && signalCode) return signalCode;
    return error instanceof InputError ? 2 : 1;
  }
}
