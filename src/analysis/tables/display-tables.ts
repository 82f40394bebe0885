// The tables of an analysis as people read them, for the terminal and for the report.
import { ENSEMBLES } from '../../mcmc/ensemble-list.js';
import { allParameters, parameterText, systemText, type ActionParameters } from '../../mcmc/parameters.js';
import { OBSERVABLES } from '../../observables/registry.js';
import { ascendingSet, groupBy } from '../../support/lists.js';
import { formatEstimate, formatNumber } from '../../support/text-table.js';
import { SUSCEPTIBILITY } from '../statistics/order-parameter.js';
import type {
  Analysis,
  AverageRow,
  ReweightedRow,
  ScalingFit,
  SpinTransition,
  SystemKey,
  Transition,
} from './results.js';

export interface DisplayTable {
  title: string;
  /** The first is the header. */
  rows: string[][];
  notes: string[];
}

type Column<Row> = [header: string, cell: (row: Row) => string];

/** The observables that fit across a terminal, and those asked for by name; the others are in JSON, Arrow and CSV. */
const SHOWN = ['action', 'action_variance', 'specific_heat', 'binder_cumulant', 'ordering_fraction'].concat(
  Object.values(ENSEMBLES).flatMap(({ orderParameter }) =>
    orderParameter ? [orderParameter, SUSCEPTIBILITY] : [],
  ),
  Object.keys(OBSERVABLES).filter((name) => OBSERVABLES[name].onRequest),
);
const MAX_NOTES = 6;

const parameterColumns = allParameters().map(({ name }): Column<ActionParameters> => [
  name,
  (row) => String(row[name] ?? '-'),
]);
const systemColumns: Column<SystemKey>[] = [['n', (row) => String(row.n)], ...parameterColumns];

export const systemName = (key: SystemKey): string => `${systemText(key)}, ${key.method}`;

/** Leaves out the columns without any number. */
export function displayTable<Row>(
  title: string,
  rows: readonly Row[],
  columns: Column<Row>[],
  notes: string[] = [],
): DisplayTable[] {
  const filled = columns.filter(([, cell]) => rows.some((row) => !['-', ''].includes(cell(row))));
  const cells = rows.map((row) => filled.map(([, cell]) => cell(row)));
  return rows.length > 0 ? [{ title, rows: [filled.map(([header]) => header), ...cells], notes }] : [];
}

function betaCText({ beta_c, error, converged, warning }: Transition | SpinTransition): string {
  if (beta_c === null) return warning?.startsWith('not converged') ? 'not converged' : 'none in range';
  return converged ? formatEstimate(beta_c, error) : `not converged (near ${formatNumber(beta_c, 2)})`;
}

function bracketText({ beta_low: low, beta_high: high }: Transition): string {
  if (low === null && high === null) return '-';
  const digits = Math.max(Math.ceil(Math.log10(Math.abs(high! / (high! - low!)))) + 2 || 0, 3);
  return [low, high].map((end) => (end === null ? '?' : formatNumber(end, Math.min(digits, 9)))).join(' … ');
}

const chiSquaredText = (chiSquared: number, freedom: number, rejected: boolean) =>
  `${formatNumber(chiSquared, 3)} / ${freedom}${rejected ? ', rejected' : ''}`;

function fitTables(scaling: readonly ScalingFit[]): DisplayTable[] {
  const head: Column<ScalingFit>[] = [...parameterColumns, ['maximum of', (row) => row.maximum_of]];
  const notes = (rejected: boolean) =>
    rejected
      ? ['a rejected form does not describe the data, so its coefficients depend on the sizes fitted']
      : [];
  return [
    ...displayTable(
      'Finite-size fit beta_c = b/N + c/N^2',
      scaling,
      [
        ...head,
        ['b', (row) => formatEstimate(row.b, row.b_error)],
        ['c', (row) => formatEstimate(row.c, row.c_error)],
        ['chi^2 / dof', (row) => chiSquaredText(row.chi_squared, row.degrees_of_freedom, row.rejected)],
        ['published b', (row) => formatEstimate(row.published_b, row.published_b_error)],
        ['published c', (row) => formatEstimate(row.published_c, row.published_c_error)],
      ],
      notes(scaling.some((row) => row.rejected)),
    ),
    ...displayTable(
      'Finite-size fit beta_c = (a ln N + b)/N',
      scaling,
      [
        ...head,
        ['a', (row) => formatEstimate(row.log_a, row.log_a_error)],
        ['b', (row) => formatEstimate(row.log_b, row.log_b_error)],
        [
          'chi^2 / dof',
          (row) => chiSquaredText(row.log_chi_squared, row.degrees_of_freedom, row.log_rejected),
        ],
      ],
      notes(scaling.some((row) => row.log_rejected)),
    ),
  ];
}

/** A row for each set of parameters, and a column for each N. */
function phaseDiagram(transitions: readonly Transition[]): DisplayTable[] {
  const series = groupBy(transitions, (row) => parameterText(row));
  const columns = ascendingSet(transitions.map(({ n }) => n)).map((n): Column<Transition[]> => [
    `n = ${n}`,
    (rows) =>
      rows
        .filter((row) => row.n === n)
        .map(betaCText)
        .join('; ') || '-',
  ]);
  return displayTable('Phase diagram: beta_c', series.length > 1 ? series : [], [
    ...parameterColumns.map(([header, cell]): Column<Transition[]> => [header, ([row]) => cell(row)]),
    ...columns,
  ]);
}

function transitionTables({ transitions, spin_transitions: ofSpins, scaling }: Analysis): DisplayTable[] {
  const warned = transitions.filter((row) => row.warning);
  return [
    ...displayTable(
      'Transitions',
      transitions,
      [
        ...systemColumns,
        ['method', (row) => row.method],
        ['beta_c (max Var S)', betaCText],
        ['bracket', bracketText],
        [
          'beta_c (max specific heat)',
          (row) => formatEstimate(row.beta_c_specific_heat, row.beta_c_specific_heat_error),
        ],
        ['published fit', (row) => formatNumber(row.published_beta_c)],
        ['round trips', (row) => String(row.round_trips)],
      ],
      warned.map((row) => `${systemName(row)}: ${row.warning}`),
    ),
    ...displayTable(
      'At the transition',
      transitions.filter((row) => row.converged),
      [
        ...systemColumns,
        ['max Var S', (row) => formatEstimate(row.variance_peak, row.variance_peak_error)],
        ['max specific heat', (row) => formatEstimate(row.specific_heat_peak, row.specific_heat_peak_error)],
        ['P(S)', (row) => (row.barrier === null ? 'no significant valley' : 'two peaks')],
        ['latent heat (jump in S)', (row) => formatEstimate(row.latent_heat, row.latent_heat_error)],
        ['barrier (ln P)', (row) => formatEstimate(row.barrier, row.barrier_error)],
      ],
    ),
    ...displayTable(
      'Spin transitions',
      ofSpins,
      [
        ...systemColumns,
        ['beta up to', (row) => formatNumber(row.towards)],
        ['beta_c (max susceptibility)', betaCText],
        ['beta (Binder 1/3)', (row) => formatEstimate(row.beta_binder, row.beta_binder_error)],
        [
          'max susceptibility',
          (row) => formatEstimate(row.susceptibility_peak, row.susceptibility_peak_error),
        ],
      ],
      warningNotes(ofSpins, systemName),
    ),
    ...phaseDiagram(transitions),
    ...fitTables(scaling),
  ];
}

const mixingColumns = <Row>(pick: (row: Row) => AverageRow): Column<Row>[] => [
  ['tau', (row) => formatNumber(pick(row).tau, 3)],
  ['ess', (row) => formatNumber(pick(row).ess, 3)],
  ['R-hat', (row) => pick(row).rhat?.toFixed(3) ?? '-'],
];

/** For rows grouped by β. */
const byBetaColumns = <Row extends AverageRow | ReweightedRow>(): Column<Row[]>[] => [
  ['beta', ([row]) => formatNumber(row.beta, 6)],
  ...SHOWN.map((name): Column<Row[]> => [
    name,
    (rows) => {
      const row = rows.find(({ observable }) => observable === name);
      return row ? formatEstimate(row.mean, row.error) : '-';
    },
  ]),
];

/** Of the observables at one β: `no` if none can be trusted, or those that cannot. */
function trustText(rows: readonly (AverageRow | ReweightedRow)[]): string {
  const warned = rows
    .filter((row) => row.warning && SHOWN.includes(row.observable))
    .map((row) => row.observable);
  return warned.includes('action') ? 'no' : warned.length > 0 ? `not ${warned.join(', ')}` : '';
}

/** For rows grouped by β: the first warning among the observables shown. */
const notesByBeta = <Row extends AverageRow | ReweightedRow>(points: Row[][]) =>
  warningNotes(
    points.flatMap((rows) => rows.find((row) => row.warning && SHOWN.includes(row.observable)) ?? []),
    (row) => `beta ${formatNumber(row.beta, 6)}`,
  );

function warningNotes<Row extends { warning: string | null }>(
  rows: Row[],
  label: (row: Row) => string,
): string[] {
  const warned = rows.filter((row) => row.warning);
  const notes = groupBy(warned, (row) => row.warning!).map(
    (same) => `${same.map(label).join(', ')}: ${same[0].warning}`,
  );
  return notes.length > MAX_NOTES
    ? [...notes.slice(0, MAX_NOTES), `and ${notes.length - MAX_NOTES} more such warnings`]
    : notes;
}

function averageTable(rows: AverageRow[], tauConvention: string): DisplayTable[] {
  const points = groupBy(rows, (row) => row.beta);
  if (points.length === 1) {
    return displayTable(
      `Averages at beta = ${rows[0].beta}, ${systemName(rows[0])}`,
      rows,
      [
        ['observable', (row) => row.observable],
        ['mean', (row) => formatEstimate(row.mean, row.error)],
        ...mixingColumns((row: AverageRow) => row),
      ],
      [tauConvention, ...warningNotes(rows, (row) => row.observable)],
    );
  }
  const action = (point: AverageRow[]) => point.find((row) => row.observable === 'action')!;
  return displayTable(
    `Averages at each beta, ${systemName(rows[0])}`,
    points,
    [...byBetaColumns(), ...mixingColumns(action), ['trust', trustText]],
    [`of the action: ${tauConvention}`, ...notesByBeta(points)],
  );
}

function reweightedTable(rows: ReweightedRow[]): DisplayTable[] {
  const points = groupBy(rows, (row) => row.beta);
  return displayTable(
    `Reweighted, ${systemName(rows[0])}`,
    points,
    [...byBetaColumns(), ['trust', trustText]],
    notesByBeta(points),
  );
}

function chainTable({ chains }: Analysis): DisplayTable[] {
  // A scan of independent chains has many, so only the remarkable ones are listed.
  const many = chains.filter((row) => row.beta !== null).length > 8;
  const listed = chains.filter((row) => !many || row.beta === null || row.cut_sweeps > 0 || !row.thermalized);
  return displayTable(many ? 'Chains that were cut, or are not thermalized' : 'Chains', listed, [
    ['file', (row) => row.file],
    ...systemColumns,
    ['beta', (row) => formatNumber(row.beta, 6)],
    ['start', (row) => row.start],
    ['rows', (row) => String(row.rows)],
    ['cut (sweeps)', (row) => String(row.cut_sweeps)],
    ['thermalized', (row) => (row.thermalized ? 'yes' : 'no')],
    ['tau of S (sweeps)', (row) => formatNumber(row.tau && row.tau * row.thin, 3)],
    ['ladder trips', (row) => String(row.ladder_trips ?? '-')],
    ['least exchange', (row) => formatNumber(row.exchange_acceptance, 2)],
  ]);
}

function withConvention(tables: DisplayTable[], { convention }: Analysis): DisplayTable[] {
  return tables.map((table) => ({ ...table, title: `${table.title} (${convention} convention)` }));
}

export function verdictTables(analysis: Analysis): DisplayTable[] {
  return withConvention(transitionTables(analysis), analysis);
}

export function detailTables(analysis: Analysis): DisplayTable[] {
  const tables = [
    ...chainTable(analysis),
    ...groupBy(analysis.averages, systemName).flatMap((rows) => averageTable(rows, analysis.tau_convention)),
    ...groupBy(analysis.reweighted, systemName).flatMap((rows) => reweightedTable(rows)),
    ...displayTable(
      'Hysteresis: hot and cold starts differ in the mean action',
      analysis.hysteresis.filter((row) => row.differs),
      [
        ...systemColumns,
        ['beta', (row) => formatNumber(row.beta, 6)],
        ['hot start', (row) => formatEstimate(row.hot, row.hot_error)],
        ['cold start', (row) => formatEstimate(row.cold, row.cold_error)],
      ],
    ),
  ];
  return withConvention(tables, analysis);
}
