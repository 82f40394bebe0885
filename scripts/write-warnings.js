// Writes docs/warnings.md from the list of checks: `node scripts/write-warnings.js`, after a build.
import { writeFileSync } from 'node:fs';
import { checksOf } from '../dist/analysis/estimators/list.js';

const REMEDIES = {
  resume: 'Finish the study.',
  method: 'Sample with another method, which crosses between the phases.',
  slower: 'Start anew, with drags that are slower by `factor`.',
  range: 'Sample a range that also holds the values in `beta`.',
  longer: 'Extend the chains by `factor`.',
  none: 'No command helps. The message says what to change.',
};

/** @param {string} text */
const sentence = (text) => `${text[0].toUpperCase()}${text.slice(1)}.`;

const rows = checksOf().map(({ code, meaning, statistic, least, most, remedy }) => {
  const limit = least === undefined ? `at most ${most}` : `at least ${least}`;
  return `| \`${code}\` | ${sentence(meaning)} | ${sentence(statistic)} | ${limit} | ${remedy ? `\`${remedy.kind}\`` : 'a remark'} |`;
});

const page = `# Warnings

<!-- scripts/write-warnings.js makes this page from the list of checks. -->

**Do not use a number that has a warning.** Run the command that is printed after \`Next:\` instead.

A check holds one statistic against a limit. Where it fails, the result has a finding. With \`--json\`:

| key | holds |
|---|---|
| \`findings\` | For each: \`code\`, \`message\`, \`statistic\`, \`limit\`, \`remedy\`, its system, and the \`beta\`, \`observable\` or \`file\` that it is about. |
| \`warning\`, \`warning_codes\` | In a row: every finding that it rests on, in words and as codes. |
| \`next\` | The arguments of the \`mcmc\` command to run now. It is null without findings, and for a study whose action or observables are JavaScript. |
| \`remarks\` | What was left out or assumed. A remark casts no doubt, and is no finding. |

The tails of \`density_of_states\` always have rows with a warning, and spins need not order. Neither counts as a finding.

## Checks

| code | meaning | statistic | limit | usual remedy |
|---|---|---|---|---|
${rows.join('\n')}

A finding about a column's samples spoils all numbers at its β. On a ladder, one about the rung nearest to β = 0 spoils all rungs. A
reweighted number takes over the findings of the β that give over 2% of it, and a transition those of the numbers under its maximum.

## Remedies

\`next\` takes the first of these that any finding asks for. It is \`resume\` for \`resume\`, and for \`longer\` unless the study was extended before. Otherwise it is
[the estimate](estimate.md) of the same question, which takes each remedy by itself.

| \`remedy.kind\` | meaning |
|---|---|
${Object.entries(REMEDIES)
  .map(([kind, meaning]) => `| \`${kind}\` | ${meaning} |`)
  .join('\n')}

[Calibration](calibration.md) measures what each check catches.
`;
writeFileSync(process.argv[2] ?? new URL('../docs/warnings.md', import.meta.url), page);
