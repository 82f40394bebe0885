// What the outcomes of many studies say about the errors and the flags.
const WRONG = 5;
const LEAST_GIVING = 0.9;
/** In standard errors of the coverage. */
const TOLERANCE = 3;
const NOMINAL = [
  [1, 0.683],
  [1.96, 0.95],
];

/** @typedef {import('./compare.js').Outcome} Outcome */

/** The numbers of one study are correlated, so each study counts as one sample. @param {number[][]} studies @param {number} width */
function coverageOf(studies, width) {
  const parts = studies.map((zs) => zs.filter((z) => Math.abs(z) < width).length / zs.length);
  const mean = parts.reduce((sum, part) => sum + part, 0) / parts.length;
  const variance = parts.reduce((sum, part) => sum + (part - mean) ** 2, 0) / (parts.length - 1);
  return { mean, error: Math.sqrt(variance / parts.length) };
}

/** @param {Outcome} outcome */
const named = ({ study }) => `${study.command} ${JSON.stringify(study.options)}`;
/** @param {number} part */
const percent = (part) => `${(100 * part).toFixed(1)}%`;

/** @param {Outcome[]} outcomes @returns {{claim: string, holds: boolean, cases: string[]}[]} */
export function verdictsOn(outcomes) {
  const unflagged = outcomes.map(({ numbers }) => numbers.filter(({ flagged }) => !flagged));
  const wrong = outcomes.flatMap((outcome, k) => {
    const off = unflagged[k]
      .filter(({ z }) => Math.abs(z) >= WRONG)
      .sort((a, b) => Math.abs(b.z) - Math.abs(a.z));
    return off.length > 0
      ? `${named(outcome)}: ${off.length} numbers, such as ${off[0].what} (z = ${off[0].z.toFixed(1)})`
      : [];
  });
  const sharp = unflagged
    .map((numbers) => numbers.filter(({ sharp }) => sharp).map(({ z }) => z))
    .filter((zs) => zs.length > 0);
  const atDefault = outcomes.filter(
    ({ study, givesTransition }) => !study.options.sweeps && givesTransition !== undefined,
  );
  const silent = atDefault.filter(({ givesTransition }) => !givesTransition);
  const healthy = outcomes.filter(({ study }) => study.healthy);
  const warned = healthy.filter(({ warnings }) => warnings.length > 0);
  /** @param {Outcome} outcome */
  const withWarning = (outcome) => `${named(outcome)}: ${outcome.warnings.at(-1)}`;
  const all = outcomes.flatMap(({ numbers }) => numbers).length;
  return [
    {
      claim: `${wrong.length} of ${outcomes.length} studies have an unflagged number ${WRONG} errors off (${unflagged.flat().length} of ${all} numbers are unflagged)`,
      holds: wrong.length === 0,
      cases: wrong,
    },
    ...NOMINAL.map(([width, nominal]) => {
      const { mean, error } = coverageOf(sharp, width);
      return {
        claim: `${width} errors cover ${percent(mean)} ± ${percent(error)} in ${sharp.length} studies, for a nominal ${percent(nominal)}`,
        holds: Math.abs(mean - nominal) < TOLERANCE * error,
        cases: [],
      };
    }),
    {
      claim: `${atDefault.length - silent.length} of ${atDefault.length} scans of the default length give their beta_c`,
      holds: silent.length <= (1 - LEAST_GIVING) * atDefault.length,
      cases: silent.map(withWarning),
    },
    {
      claim: `${warned.length} of ${healthy.length} healthy studies have a warning`,
      holds: warned.length === 0,
      cases: warned.map(withWarning),
    },
  ];
}
