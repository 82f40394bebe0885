// The signals that stop a command. Importing this starts to listen, as SIGUSR1 would otherwise open Node's debugger.
import { constants } from 'node:os';

/** Schedulers warn of a time limit with the last three. */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGUSR1', 'SIGUSR2', 'SIGXCPU'] as const;

const controller = new AbortController();

/** `exitCode` is that of the first signal. */
export const interruption: { signal: AbortSignal; exitCode?: number } = { signal: controller.signal };

for (const name of STOP_SIGNALS) {
  // Repeats are ignored: npx and mpirun forward a signal that the terminal has already delivered.
  process.on(name, () => {
    // Node undoes what nohup arranged, so a run that writes to no terminal ignores the hang-up itself.
    if (name === 'SIGHUP' && !process.stdout.isTTY && !process.stderr.isTTY) return;
    interruption.exitCode ??= 128 + constants.signals[name];
    controller.abort();
  });
}
