// Runs one command: options, signals, progress, output and the exit code.
import { InputError, messageOf } from '../support/errors.js';
import { STOP_CODES, type Command, type Options } from './commands/command.js';
import { reportFailure } from './failure.js';
import { collectOptions, durationsUnderstood } from './options.js';
import { Progress } from './progress.js';
import { collectOnAllRanks, isLeftToRankZero, rankOf } from './ranks.js';
import { interruption } from './signals.js';

export async function execute(command: Command, given: Options, positional: string[]): Promise<number> {
  const progress = new Progress();
  // A closed pipe or terminal must not cost the run its last checkpoint.
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    progress.note(`mcmc: cannot write the result: ${error.message}`);
    process.exit(1);
  });

  let mpi = given.mpi === true;
  try {
    const options = await (mpi ? collectOnAllRanks(command, given) : collectOptions(command, given));
    mpi = options.mpi === true;
    progress.muted = mpi && (await rankOf()).rank > 0;
    for (const line of durationsUnderstood(command, options)) progress.note(line);
    const outcome = await command.execute(
      options,
      {
        signal: interruption.signal,
        onProgress: (fraction) => progress.report(fraction),
        onNote: (line) => progress.note(line),
      },
      positional,
    );
    // Rank 0 gives the job its exit code. Were another rank to fail first, mpirun would cut its output short.
    if (progress.muted) return 0;
    progress.clear();
    const output = given.json ? JSON.stringify(outcome.json) : outcome.text;
    if (output) process.stdout.write(`${output}\n`);
    return interruption.exitCode ?? outcome.exitCode ?? 0;
  } catch (error) {
    if (process.env.CAUSET_DEBUG) console.error(error);
    if (mpi && (await isLeftToRankZero(interruption.signal))) return 0;
    const name = (error as Error | undefined)?.name;
    const aborted = name === 'AbortError' && (mpi || interruption.signal.aborted);
    progress.clear();
    reportFailure(aborted ? 'interrupted' : messageOf(error), given.json === true);
    if (aborted) return interruption.exitCode ?? STOP_CODES.signal;
    if (name === 'OutOfTimeError') return STOP_CODES['max-time'];
    return error instanceof InputError ? 2 : 1;
  }
}
