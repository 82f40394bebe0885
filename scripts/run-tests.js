// Runs each test file in a process of its own: `run-tests.js [part of a file name ...]`.
// Files named *.long.test.js run only when asked for, or with CAUSET_NO_SKIPS, as in CI.
// uvu exits 0 when a hook throws, a test rejects with a non-Error or a file forgets run(). So the verdict here
// comes from counts: every test that a file declares (see test/helpers/suite.js) must report that it passed.
import { spawn } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = process.env.CAUSET_TEST_DIR ?? fileURLToPath(new URL('../test', import.meta.url));
const filters = process.argv.slice(2);
// Backwards, because the long files are late in the alphabet and should not be left to run alone at the end.
const queue = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.test.js'))
  .filter((name) =>
    filters.length > 0
      ? filters.some((filter) => name.includes(filter))
      : process.env.CAUSET_NO_SKIPS || !name.includes('.long.'),
  )
  .sort()
  .reverse();
const total = { passed: 0, failed: 0, skipped: 0 };
const hangMilliseconds = 600_000;
// With this set, each of the hundreds of Node processes that the tests start would first parse certificates.
delete process.env.NODE_EXTRA_CA_CERTS;

/** @param {string} name */
async function runFile(name) {
  const started = performance.now();
  const child = spawn(process.execPath, [join(folder, name)], {
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: hangMilliseconds,
    killSignal: 'SIGKILL',
  });
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  child.stderr.on('data', (text) => (output += text));
  const status = await new Promise((resolve) => child.on('close', resolve));

  /** @type {{declared: number, passed: number, skipped: string[]}} */
  const tally = JSON.parse(/^TALLY (.*)$/m.exec(output)?.[1] ?? '{"declared":0,"passed":0,"skipped":[]}');
  const broken = status !== 0 || tally.declared + tally.skipped.length === 0;
  const failed = Math.max(tally.declared - tally.passed, broken ? 1 : 0);
  total.passed += tally.passed;
  total.failed += failed;
  total.skipped += tally.skipped.length;

  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  console.log(`${failed ? 'FAIL' : 'ok  '} ${name} (${tally.passed}/${tally.declared}, ${seconds} s)`);
  for (const skipped of tally.skipped) console.log(`     skipped: ${skipped}`);
  if (failed) console.log(output);
}

await Promise.all(
  Array.from({ length: Math.min(availableParallelism() + 1, 6) }, async () => {
    for (let name = queue.shift(); name; name = queue.shift()) await runFile(name);
  }),
);

console.log(
  `${total.passed} passed, ${total.failed} failed${total.skipped ? `, ${total.skipped} skipped` : ''}`,
);
const skippedInError = total.skipped > 0 && process.env.CAUSET_NO_SKIPS;
process.exitCode = total.failed > 0 || total.passed === 0 || skippedInError ? 1 : 0;
