/** One line on stderr. With `--json`, a script that reads stdout finds the cause there too. */
export function reportFailure(cause: string, asJson: boolean): void {
  const message = cause.trim().replace(/\s*\n\s*/g, ' ');
  process.stderr.write(`mcmc: ${message}\n`);
  if (asJson) process.stdout.write(`${JSON.stringify({ error: { message } })}\n`);
}
