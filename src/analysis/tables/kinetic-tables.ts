// Relaxation, loops and lifetimes as people read them.
import { systemText } from '../../mcmc/parameters.js';
import { groupBy } from '../../support/lists.js';
import { formatEstimate, formatNumber } from '../../support/text-table.js';
import { displayTable, numberIn, systemColumns, type Column, type DisplayTable } from './display-tables.js';
import type { CohortKey, KineticTables, RelaxationRow } from './results.js';

const SHOWN_TIMES = 9;

export const cohortText = (row: CohortKey & { beta?: number }, beta = row.beta): string =>
  [
    systemText(row),
    row.drive.includes('ramp') ? [] : `beta = ${beta}`,
    `${row.start} start`,
    row.drive === 'none' ? [] : row.drive,
  ]
    .flat()
    .join(', ');

function notesOn(rows: readonly (CohortKey & { note?: string | null; observable?: string })[]): string[] {
  const moves = [
    ...new Set(rows.map((row) => `time is in sweeps; at n = ${row.n}, a sweep is ${row.moves}`)),
  ];
  const noted = groupBy(
    rows.filter(({ note }) => note),
    (row) => cohortText(row) + row.note,
  );
  const whose = (same: typeof rows) =>
    [cohortText(same[0]), ...same.flatMap(({ observable }) => observable ?? [])].join(', ');
  return [...moves, ...noted.map((same) => `${whose(same)}: ${same[0].note}`)];
}

const cohortColumns: Column<CohortKey & { chains: number }>[] = [
  ...systemColumns,
  ['start', (row) => row.start],
  ['drive', (row) => (row.drive === 'none' ? '-' : row.drive)],
  ['chains', (row) => String(row.chains)],
];

/** The rows of each cohort. They stand together, and each begins again at an early sweep. */
export function byCohort(relaxation: readonly RelaxationRow[]): RelaxationRow[][] {
  let cohort = 0;
  return groupBy(
    relaxation.entries(),
    ([k, row]) => (cohort += Number(row.sweep < relaxation[k - 1]?.sweep)),
  ).map((rows) => rows.map(([, row]) => row));
}

/** A few times of a driven run: evenly spaced in a ramp, and ever further apart after a quench. */
function sampleOf(all: RelaxationRow[]): DisplayTable[] {
  const times = groupBy(
    all.filter(({ time }) => time >= 0),
    ({ time }) => time,
  );
  const last = all.at(-1)!;
  const wanted = (part: number) =>
    last.drive.includes('ramp') ? part * last.time : part && last.time ** part;
  const shown = new Set(
    Array.from(
      { length: SHOWN_TIMES },
      (_, k) => times.find(([{ time }]) => time >= wanted(k / (SHOWN_TIMES - 1)) - 1e-6) ?? [],
    ),
  );
  const names = [...new Set(all.map(({ observable }) => observable))];
  const columnOf = (name: string): Column<RelaxationRow[]> => [
    name,
    (rows) =>
      rows.flatMap((row) => (row.observable === name ? formatEstimate(row.mean, row.error) : []))[0] ?? '-',
  ];
  return displayTable(
    `Means of ${last.chains} chain${last.chains === 1 ? '' : 's'}, ${cohortText(last)}`,
    [...shown].filter(({ length }) => length > 0),
    [
      ['time', ([row]) => String(row.time)],
      ['beta', ([row]) => formatNumber(row.beta, 6)],
      ...names.map(columnOf),
    ],
    [...notesOn([last]), 'every time is in the table relaxation, with --json or analyze --out'],
  );
}

export function kineticTables({
  relaxation,
  relaxation_times: times,
  loops,
  lifetimes,
}: KineticTables): DisplayTable[] {
  return [
    ...byCohort(relaxation).flatMap((rows) => (rows[0].drive === 'none' ? [] : sampleOf(rows))),
    ...displayTable(
      'Relaxation times',
      times,
      [
        ...cohortColumns,
        numberIn('beta', 'beta'),
        ['observable', (row) => row.observable],
        numberIn('initial', 'initial'),
        numberIn('final', 'final'),
        numberIn('time', 'time'),
      ],
      notesOn(times),
    ),
    ...displayTable(
      'Hysteresis loops',
      loops,
      [
        ...cohortColumns,
        numberIn('beta of freezing', 'beta_freezing'),
        numberIn('beta of melting', 'beta_melting'),
        numberIn('area', 'area'),
      ],
      notesOn(loops),
    ),
    ...displayTable(
      'Lifetimes',
      lifetimes,
      [
        ...cohortColumns,
        numberIn('beta', 'beta'),
        ['until S =', (row) => formatNumber(row.level)],
        numberIn('censored', 'censored'),
        numberIn('lifetime', 'lifetime'),
        ['exponential', (row) => (row.exponential === null ? '-' : row.exponential ? 'yes' : 'no')],
      ],
      notesOn(lifetimes),
    ),
  ];
}
