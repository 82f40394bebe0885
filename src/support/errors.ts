/** The user's parameters or files are at fault. The command prints the message and exits with 2. */
export class InputError extends Error {
  override name = 'InputError';
}

/** The disk is at fault: it is full, say. Its name stays `Error`, which programs may test. */
export class WriteError extends Error {}

/** Adds what to do next to a failure to write, and leaves other errors as they are. */
export function withAdvice(error: unknown, advice: string): unknown {
  if (!(error instanceof WriteError)) return error;
  return new WriteError(`${error.message}; ${advice}`, { cause: error.cause });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
