// What the outcomes of many studies say about the errors and the flags.
const WRONG = 5;
/** Of all studies, and of the healthy ones. */
const MOST = { wrong: 2 / 1941, warned: 0.02 };
const LEAST_GIVING = 0.9;
const LEAST_HOLDING = 0.95;
/** A group of fewer studies says too little of its coverage. */
const FEWEST = 15;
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

/** @param {number[][]} studies @param {string} which */
export function coverages(studies, which) {
  const filled = studies.filter((zs) => zs.length > 0);
  return (filled.length < FEWEST ? [] : NOMINAL).map(([width, nominal]) => {
    const { mean, error } = coverageOf(filled, width);
    // A few single numbers may all be covered, and then show no scatter.
    const least = filled.every((zs) => zs.length === 1)
      ? Math.sqrt((nominal * (1 - nominal)) / filled.length)
      : 0;
    return {
      claim: `${width} errors cover ${percent(mean)} ± ${percent(Math.max(error, least))} in ${filled.length} ${which}, for a nominal ${percent(nominal)}`,
      holds: Math.abs(mean - nominal) < TOLERANCE * Math.max(error, least),
      cases: [],
    };
  });
}

/** @param {Outcome[]} outcomes @returns {{claim: string, holds: boolean, cases: string[]}[]} */
export function verdictsOn(outcomes) {
  const unflagged = outcomes.map(({ numbers }) => numbers.filter(({ codes }) => codes.length === 0));
  const wrong = outcomes.flatMap((outcome, k) => {
    const off = unflagged[k]
      .filter(({ z }) => Math.abs(z) >= WRONG)
      .sort((a, b) => Math.abs(b.z) - Math.abs(a.z));
    return off.length > 0
      ? `${named(outcome)}: ${off.length} numbers, such as ${off[0].what} (z = ${off[0].z.toFixed(1)})`
      : [];
  });
  const sharp = unflagged.map((numbers) => numbers.filter(({ sharp }) => sharp).map(({ z }) => z));
  const isSteered = outcomes.map(({ study }) => study.options.method === 'steered');
  /** @param {Outcome[]} some */
  const ofBetaC = (some) => some.map(({ zOfBetaC }) => (zOfBetaC === undefined ? [] : [zOfBetaC]));
  const bracketed = outcomes.filter(({ bracketHolds }) => bracketHolds !== undefined);
  const outside = bracketed.filter(({ bracketHolds }) => !bracketHolds);
  const atDefault = outcomes.filter(
    ({ study, givesTransition }) => !study.options.sweeps && givesTransition !== undefined,
  );
  const silent = atDefault.filter(({ givesTransition }) => !givesTransition);
  const healthy = outcomes.filter(({ study }) => study.healthy);
  const warned = healthy.filter(({ warnings }) => warnings.length > 0);
  /** @param {Outcome} outcome */
  const withWarning = (outcome) => `${named(outcome)}: ${outcome.warnings.join(', ')}`;
  return [
    {
      claim: `${wrong.length} of ${outcomes.length} studies have an unflagged number ${WRONG} errors off`,
      holds: wrong.length <= Math.round(MOST.wrong * outcomes.length),
      cases: wrong,
    },
    ...coverages(sharp, 'studies'),
    ...coverages(
      sharp.filter((_, k) => isSteered[k]),
      'steered scans',
    ),
    ...coverages(ofBetaC(outcomes.filter((_, k) => isSteered[k])), 'steered beta_c'),
    ...coverages(
      ofBetaC(outcomes.filter(({ study }) => study.options.precision)),
      'beta_c sampled to a precision',
    ),
    {
      claim: `${bracketed.length - outside.length} of ${bracketed.length} brackets hold the true beta_c`,
      holds: outside.length <= Math.ceil((1 - LEAST_HOLDING) * bracketed.length),
      cases: outside.map(named),
    },
    {
      claim: `${atDefault.length - silent.length} of ${atDefault.length} scans of the default length give their beta_c`,
      holds: silent.length <= (1 - LEAST_GIVING) * atDefault.length,
      cases: silent.map(withWarning),
    },
    {
      claim: `${warned.length} of ${healthy.length} healthy studies have a warning`,
      holds: warned.length <= MOST.warned * healthy.length,
      cases: warned.map(withWarning),
    },
  ];
}

/** What would pass if each check were left out: a row for each code, and one for all. @param {Outcome[]} outcomes */
export function catchesOf(outcomes) {
  const all = outcomes.flatMap(({ numbers }) => numbers);
  /** @param {string} name @param {(codes: string[]) => boolean} flags @param {(codes: string[]) => boolean} alone */
  const rowOf = (name, flags, alone) => [
    name,
    ...[flags, alone].map((test) => percent(all.filter(({ codes }) => test(codes)).length / all.length)),
    String(
      outcomes.filter(({ numbers }) => numbers.some(({ codes, z }) => alone(codes) && Math.abs(z) >= WRONG))
        .length,
    ),
  ];
  const isFlagged = (/** @type {string[]} */ codes) => codes.length > 0;
  return [
    ['check', 'flags', 'alone', 'wrong studies without it'],
    ...[...new Set(all.flatMap(({ codes }) => codes))].sort().map((code) =>
      rowOf(
        code,
        (codes) => codes.includes(code),
        (codes) => codes.join() === code,
      ),
    ),
    rowOf('all', isFlagged, isFlagged),
  ];
}
