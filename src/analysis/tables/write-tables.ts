// The tables of an analysis as Arrow and CSV files.
import { existsSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import * as arrow from 'apache-arrow';
import { stringify } from 'csv-stringify/sync';
import { writeArrowFile } from '../../io/arrow-file.js';
import { makeFolder, replaceFile } from '../../io/atomic-file.js';
import { FileFormat } from '../../io/file-format.js';
import { InputError } from '../../support/errors.js';
import { VERSION } from '../../support/version.js';
import type { Analysis, Tables } from './results.js';

const TABLE_FORMAT = new FileFormat();

const FILE_STEMS: Record<keyof Tables, string> = {
  transitions: 'transitions',
  spin_transitions: 'spin-transitions',
  scaling: 'scaling',
  averages: 'averages',
  reweighted: 'reweighted',
  hysteresis: 'hysteresis',
  chains: 'chains',
  density_of_states: 'density-of-states',
};

const TABLE_FILES = (Object.keys(FILE_STEMS) as (keyof Tables)[]).flatMap((name) => [
  { name, file: `${FILE_STEMS[name]}.arrow`, write: writeArrow },
  { name, file: `${FILE_STEMS[name]}.csv`, write: writeCsv },
]);

const INTEGER_COLUMNS = ['n', 'sizes', 'degrees_of_freedom'];
const COUNT_COLUMNS = ['rows', 'thin', 'cut_sweeps', 'round_trips', 'ladder_trips'];

/** A column has the same type in every analysis, even where it holds only nulls. */
function vectorOf(name: string, values: unknown[]): arrow.Vector {
  if (name === 'warning' || typeof values[0] === 'string')
    return arrow.vectorFromArray(values, new arrow.Utf8());
  if (name === 'directions_agree' || typeof values[0] === 'boolean')
    return arrow.vectorFromArray(values, new arrow.Bool());
  if (INTEGER_COLUMNS.includes(name)) return arrow.vectorFromArray(values, new arrow.Int32());
  if (!COUNT_COLUMNS.includes(name)) return arrow.vectorFromArray(values, new arrow.Float64());
  const counts = values.map((value) => (value === null ? null : BigInt(value as number)));
  return arrow.vectorFromArray(counts, new arrow.Int64());
}

function writeArrow(path: string, analysis: Analysis, name: keyof Tables): void {
  const rows = analysis[name] as object[] as Record<string, unknown>[];
  const columnOf = (key: string) => rows.map((row) => row[key]);
  const table = new arrow.Table(
    Object.fromEntries(Object.keys(rows[0]).map((key) => [key, vectorOf(key, columnOf(key))])),
  );
  const { convention, ensemble, spacetime, dim, tau_convention, sources } = analysis;
  const header = { format: TABLE_FORMAT.version, version: VERSION, kind: FILE_STEMS[name] };
  const seeds = sources.map(({ seed }) => seed);
  table.schema.metadata.set(
    'causet',
    JSON.stringify({ ...header, convention, ensemble, spacetime, dim, tau_convention, seeds }),
  );
  writeArrowFile(path, table.schema, table.batches);
}

function writeCsv(path: string, analysis: Analysis, name: keyof Tables): void {
  replaceFile(
    path,
    stringify(analysis[name], { header: true, escape_formulas: true, cast: { boolean: String } }),
  );
}

/** Refuses a folder that holds tables already, unless they are to be replaced. */
export function checkTableFolder(folder: string, force: boolean): void {
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new InputError(`${folder} is not a folder`);
  const taken = TABLE_FILES.map(({ file }) => join(folder, file)).find((path) => existsSync(path));
  if (taken && !force)
    throw new InputError(`${taken} exists; choose another --out, or replace it with --force`);
}

/** Writes each table that has rows, in both forms, and returns the paths. */
export function writeTables(analysis: Analysis, folder: string, force: boolean): string[] {
  checkTableFolder(folder, force);
  makeFolder(folder);
  const written: string[] = [];
  for (const { name, file, write } of TABLE_FILES) {
    const path = join(folder, file);
    if (analysis[name].length > 0) {
      write(path, analysis, name);
      written.push(path);
    } else {
      // An older table must not pass for part of this analysis.
      rmSync(path, { force: true });
    }
  }
  return written;
}

/** Writes, or renews, a scan's own density-of-states.arrow, if there are rows after the warm-up. */
export function writeDensityOfStates(analysis: Analysis, dir: string): void {
  if (analysis.density_of_states.length === 0) return;
  writeArrow(join(dir, `${FILE_STEMS.density_of_states}.arrow`), analysis, 'density_of_states');
}
