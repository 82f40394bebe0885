// A uvu suite that counts its tests, for scripts/run-tests.js to check.
import { writeSync } from 'node:fs';
import { suite as uvuSuite } from 'uvu';

const tally = { declared: 0, passed: 0, skipped: [] };
process.on('exit', () => writeSync(1, `\nTALLY ${JSON.stringify(tally)}\n`));

/** With `missing` (what to install), the suite's tests are reported as skipped. */
export function suite(title, { missing } = {}) {
  const inner = uvuSuite(title);
  const test = (name, body) => {
    if (missing) {
      tally.skipped.push(`${name} (needs ${missing})`);
      return;
    }
    tally.declared++;
    inner(name, async (context) => {
      await body(context);
      tally.passed++;
    });
  };
  return Object.assign(test, { before: inner.before, after: inner.after, run: inner.run });
}
