// The tables of an analysis as people read them, for the terminal and for the report.
import { difference } from 'es-toolkit/array';
import { ENSEMBLES } from '../../mcmc/ensemble-list.js';
import { allParameters, parameterText, systemText, type ActionParameters } from '../../mcmc/parameters.js';
import { columnOf } from '../../observables/entries.js';
import { OBSERVABLES } from '../../observables/registry.js';
import { ascendingSet, groupBy } from '../../support/lists.js';
import { formatEstimate, formatNumber } from '../../support/text-table.js';
import { SUSCEPTIBILITY } from '../statistics/fluctuations.js';
import type {
  Analysis,
  AverageRow,
  ChainRow,
  EstimateRow,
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

export type Column<Row> = [header: string, cell: (row: Row) => string];
type NumberKey<Row> = { [Key in keyof Row]-?: Row[Key] extends number | null ? Key : never }[keyof Row];

/** The observables that fit across a terminal, and those that were logged on request. */
const SHOWN = ['action', 'action_variance', 'specific_heat', 'binder_cumulant', 'ordering_fraction'].concat(
  Object.values(ENSEMBLES).flatMap(({ orderParameter }) =>
    orderParameter ? [orderParameter, SUSCEPTIBILITY] : [],
  ),
  Object.keys(OBSERVABLES).filter((name) => OBSERVABLES[name].onRequest),
);
const MAX_CHAINS_LISTED = 8;

/** A number, with its error if the row has one under this name or with `_error` after the number's. */
export function numberIn<Row>(
  header: string,
  key: NumberKey<Row>,
  errorKey = `${String(key)}_error`,
): Column<Row> {
  const at = (row: Row, name: PropertyKey) => row[name as keyof Row] as number | null;
  return [header, (row) => formatEstimate(at(row, key), at(row, errorKey) ?? null)];
}

const parameterColumns = allParameters().map(({ name }): Column<ActionParameters> => [
  name,
  (row) => String(row[name] ?? '-'),
]);
const sizeColumn: Column<SystemKey> = ['n', ({ n }: SystemKey): string => String(n)];
export const systemColumns: Column<SystemKey>[] = [sizeColumn, ...parameterColumns];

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

function betaCText({ beta_c, error, converged, warning_codes }: Transition | SpinTransition): string {
  if (beta_c === null) return warning_codes.includes('no-maximum') ? 'none in range' : 'not converged';
  return converged ? formatEstimate(beta_c, error) : `not converged (near ${formatNumber(beta_c, 2)})`;
}

function bracketText({ beta_low: low, beta_high: high }: Transition): string {
  if (low === null && high === null) return '-';
  const digits = Math.max(Math.ceil(Math.log10(Math.abs(high! / (high! - low!)))) + 2 || 0, 3);
  return [low, high].map((end) => (end === null ? '?' : formatNumber(end, Math.min(digits, 9)))).join(' … ');
}

/** Both forms follow from two phases, so they are not offered for a mere maximum. */
function fitTable(
  scaling: readonly ScalingFit[],
  form: string,
  prefix: '' | 'log_',
  columns: Column<ScalingFit>[],
) {
  const fits = scaling.filter(({ kind }) => kind === 'first-order');
  const isRejected = (row: ScalingFit) => row[`${prefix}rejected`];
  const quality = (row: ScalingFit) =>
    `${formatNumber(row[`${prefix}chi_squared`], 3)} / ${row.degrees_of_freedom}${isRejected(row) ? ', rejected' : ''}`;
  const note = 'a rejected form does not describe the data, so its coefficients depend on the sizes fitted';
  return displayTable(
    `Finite-size fit beta_c = ${form}`,
    fits,
    [...parameterColumns, ['maximum of', (row) => row.maximum_of], ...columns, ['chi^2 / dof', quality]],
    fits.some(isRejected) ? [note] : [],
  );
}

/** A row for each set of parameters, and a column for each N. */
function phaseDiagram(transitions: readonly Transition[]): DisplayTable[] {
  const series = groupBy(transitions, (row) => parameterText(row));
  const cellAt = (n: number) => (rows: Transition[]) =>
    rows.flatMap((row) => (row.n === n ? betaCText(row) : [])).join('; ') || '-';
  return displayTable('Phase diagram: beta_c', series.length > 1 ? series : [], [
    ...parameterColumns.map(([header, cell]): Column<Transition[]> => [header, ([row]) => cell(row)]),
    ...ascendingSet(transitions.map(({ n }) => n)).map((n): Column<Transition[]> => [`n = ${n}`, cellAt(n)]),
  ]);
}

export const withConvention = (
  tables: DisplayTable[],
  { convention }: { convention: string },
): DisplayTable[] =>
  tables.map((table) => ({ ...table, title: `${table.title} (${convention} convention)` }));

export function resultTables(analysis: Analysis): DisplayTable[] {
  const { transitions, spin_transitions: ofSpins, scaling } = analysis;
  const converged = transitions.filter((row) => row.converged);
  const bumps = converged.filter(({ kind }) => kind === 'maximum');
  const notesOf = (rows: (Transition | SpinTransition)[]) =>
    rows.flatMap((row) => (row.warning ? `${systemName(row)}: ${row.warning}` : []));
  const noPhases =
    'kind maximum: Var(S) has a maximum, but P(S) shows no two phases, so this need not be a phase transition';
  const tables = [
    ...groupBy(analysis.estimates ?? [], systemText).flatMap((rows) =>
      byBeta(`Means, ${systemText(rows[0])}`, rows, true, [['method', ([row]) => row.method]]),
    ),
    ...displayTable(
      bumps.length > 0 && bumps.length === converged.length ? 'Maxima of Var(S)' : 'Transitions',
      transitions,
      [
        ...systemColumns,
        ['method', (row) => row.method],
        ['beta_c (max Var S)', betaCText],
        ['kind', (row) => (row.converged ? row.kind : '-')],
        ['bracket', bracketText],
        numberIn('beta_c (max specific heat)', 'beta_c_specific_heat'),
        ['published fit', (row) => formatNumber(row.published_beta_c)],
        numberIn('round trips', 'round_trips'),
      ],
      [...notesOf(transitions), ...(bumps.length > 0 ? [noPhases] : [])],
    ),
    ...displayTable('At the maximum', converged, [
      ...systemColumns,
      numberIn('max Var S', 'variance_peak'),
      numberIn('max specific heat', 'specific_heat_peak'),
      numberIn('latent heat (jump in S)', 'latent_heat'),
      numberIn('barrier (ln P)', 'barrier'),
    ]),
    ...displayTable(
      'Spin transitions',
      ofSpins,
      [
        ...systemColumns,
        numberIn('beta up to', 'towards'),
        ['beta_c (max susceptibility)', betaCText],
        numberIn('beta (Binder 1/3)', 'beta_binder'),
        numberIn('max susceptibility', 'susceptibility_peak'),
      ],
      notesOf(ofSpins),
    ),
    ...phaseDiagram(transitions),
    ...fitTable(scaling, 'b/N + c/N^2', '', [
      numberIn('b', 'b'),
      numberIn('c', 'c'),
      numberIn('published b', 'published_b'),
      numberIn('published c', 'published_c'),
    ]),
    ...fitTable(scaling, '(a ln N + b)/N', 'log_', [numberIn('a', 'log_a'), numberIn('b', 'log_b')]),
  ];
  return withConvention(tables, analysis);
}

const mixingColumns = <Row>(pick: (row: Row) => AverageRow): Column<Row>[] => [
  ['tau', (row) => formatNumber(pick(row).tau, 3)],
  ['ess', (row) => formatNumber(pick(row).ess, 3)],
  ['R-hat', (row) => pick(row).rhat?.toFixed(3) ?? '-'],
];

/** A row for each β. Its trust is `no` if no observable can be trusted, and otherwise names those that cannot. */
function byBeta<Row extends EstimateRow>(
  title: string,
  all: Row[],
  showsAll: boolean,
  more: Column<Row[]>[] = [],
  notes: string[] = [],
) {
  const names = [...new Set(all.map(({ observable }) => observable))];
  const shown = showsAll ? names : SHOWN.filter((name) => names.includes(name));
  const hidden = [...new Set(difference(names, shown).map(columnOf))];
  const cellOf = (name: string) => (rows: Row[]) => {
    const row = rows.find(({ observable }) => observable === name);
    return row ? formatEstimate(row.mean, row.error) : '-';
  };
  const trustOf = (rows: Row[]) => {
    const warned = rows.flatMap(({ warning, observable }) =>
      warning && shown.includes(observable) ? observable : [],
    );
    return warned.includes('action') ? 'no' : warned.length > 0 ? `not ${warned.join(', ')}` : '';
  };
  return displayTable(
    title,
    groupBy(all, ({ beta }) => beta),
    [
      ['beta', ([row]) => formatNumber(row.beta, 6)],
      ...shown.map((name): Column<Row[]> => [name, cellOf(name)]),
      ...more,
      ['trust', trustOf],
    ],
    [
      ...notes,
      ...(hidden.length > 0 ? [`left out: ${hidden.join(', ')}; choose with analyze --observables`] : []),
    ],
  );
}

function averageTable(rows: AverageRow[], showsAll: boolean, tauConvention: string): DisplayTable[] {
  const ofFirst = mixingColumns(([first]: AverageRow[]) => first);
  if (rows.some(({ beta }) => beta !== rows[0].beta))
    return byBeta(`Averages at each beta, ${systemName(rows[0])}`, rows, showsAll, ofFirst, [
      `of the ${rows[0].observable}: ${tauConvention}`,
    ]);
  return displayTable(
    `Averages at beta = ${rows[0].beta}, ${systemName(rows[0])}`,
    rows,
    [
      ['observable', (row) => row.observable],
      numberIn('mean', 'mean', 'error'),
      ...mixingColumns((row: AverageRow) => row),
      ['findings', (row) => row.warning_codes.join(', ')],
    ],
    [tauConvention],
  );
}

export function detailTables(analysis: Analysis): DisplayTable[] {
  const { chains, hysteresis, tau_convention, estimates = [] } = analysis;
  const showsAll = analysis.chosen_observables !== undefined;
  const answered = new Set(estimates.map((row) => systemText(row) + row.beta));
  const isNew = (row: EstimateRow) => showsAll || !answered.has(systemText(row) + row.beta);
  const [averages, reweighted] = [analysis.averages.filter(isNew), analysis.reweighted.filter(isNew)];
  // A scan of independent chains has many, so only the remarkable ones are listed.
  const many = chains.filter((row) => row.beta !== null).length > MAX_CHAINS_LISTED;
  const isListed = (row: ChainRow) => !many || row.beta === null || row.cut_sweeps > 0 || !row.thermalized;
  const listed = analysis.precision_reached ? [] : chains.filter(isListed);
  const tables = [
    ...displayTable(many ? 'Chains that were cut, or are not thermalized' : 'Chains', listed, [
      ['file', (row) => row.file],
      ...systemColumns,
      numberIn('beta', 'beta'),
      ['start', (row) => row.start],
      ['rows', (row) => String(row.rows)],
      ['cut (sweeps)', (row) => String(row.cut_sweeps)],
      ['thermalized', (row) => (row.thermalized ? 'yes' : 'no')],
      ['tau of S (sweeps)', (row) => formatNumber(row.tau && row.tau * row.thin, 3)],
      numberIn('ladder trips', 'ladder_trips'),
      ['least exchange', (row) => formatNumber(row.exchange_acceptance, 2)],
    ]),
    ...groupBy(averages, systemName).flatMap((rows) => averageTable(rows, showsAll, tau_convention)),
    ...groupBy(reweighted, systemName).flatMap((rows) =>
      byBeta(`Reweighted, ${systemName(rows[0])}`, rows, showsAll),
    ),
    ...displayTable(
      'Hysteresis: hot and cold starts differ in the mean action',
      hysteresis.filter((row) => row.differs),
      [
        ...systemColumns,
        numberIn('beta', 'beta'),
        numberIn('hot start', 'hot'),
        numberIn('cold start', 'cold'),
      ],
    ),
  ];
  return withConvention(tables, analysis);
}
