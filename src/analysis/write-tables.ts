// The tables of an analysis as Arrow and CSV files.
import { join } from 'node:path';
import * as arrow from 'apache-arrow';
import { stringify } from 'csv-stringify/sync';
import { writeAtomically } from '../storage/atomic-file.js';
import { VERSION } from '../support/version.js';
import { writeOutputFolder } from './output-folder.js';
import type { Analysis, Tables } from './results.js';

const FILE_STEMS: Record<keyof Tables, string> = {
  transitions: 'transitions',
  scaling: 'scaling',
  averages: 'averages',
  reweighted: 'reweighted',
  hysteresis: 'hysteresis',
  chains: 'chains',
  density_of_states: 'density-of-states',
};

export const TABLE_FILES = Object.values(FILE_STEMS).flatMap((stem) => [`${stem}.arrow`, `${stem}.csv`]);

const INTEGER_COLUMNS = ['n', 'sizes', 'degrees_of_freedom'];
const COUNT_COLUMNS = ['rows', 'thin', 'cut_sweeps', 'round_trips', 'ladder_trips'];

/** A column has the same type in every analysis, even where it holds only nulls. */
function vectorOf(name: string, values: unknown[]): arrow.Vector {
  if (name === 'warning' || typeof values[0] === 'string')
    return arrow.vectorFromArray(values, new arrow.Utf8());
  if (typeof values[0] === 'boolean') return arrow.vectorFromArray(values, new arrow.Bool());
  if (INTEGER_COLUMNS.includes(name)) return arrow.vectorFromArray(values, new arrow.Int32());
  if (!COUNT_COLUMNS.includes(name)) return arrow.vectorFromArray(values, new arrow.Float64());
  const counts = values.map((value) => (value === null ? null : BigInt(value as number)));
  return arrow.vectorFromArray(counts, new arrow.Int64());
}

function toArrow(analysis: Analysis, name: keyof Tables): Uint8Array {
  const rows = analysis[name] as object[] as Record<string, unknown>[];
  const columns = Object.keys(rows[0]).map(
    (key) =>
      [
        key,
        vectorOf(
          key,
          rows.map((row) => row[key]),
        ),
      ] as const,
  );
  const table = new arrow.Table(Object.fromEntries(columns));
  const { convention, ensemble, dim, tau_convention, sources } = analysis;
  const seeds = JSON.stringify(sources.map(({ seed }) => seed));
  const metadata = {
    content: FILE_STEMS[name],
    version: VERSION,
    convention,
    ensemble,
    dim,
    tau_convention,
    seeds,
  };
  for (const [key, value] of Object.entries(metadata)) table.schema.metadata.set(key, String(value));
  return arrow.tableToIPC(table, 'file');
}

function toCsv(rows: object[]): string {
  return stringify(rows, { header: true, escape_formulas: true, cast: { boolean: String } });
}

/** Writes each table that has rows, in both forms, and returns the paths. */
export function writeTables(analysis: Analysis, folder: string, force: boolean): string[] {
  const files = new Map<string, string | Uint8Array | undefined>();
  for (const [name, stem] of Object.entries(FILE_STEMS) as [keyof Tables, string][]) {
    const filled = analysis[name].length > 0;
    files.set(`${stem}.arrow`, filled ? toArrow(analysis, name) : undefined);
    files.set(`${stem}.csv`, filled ? toCsv(analysis[name]) : undefined);
  }
  return writeOutputFolder(folder, files, force);
}

/** Writes, or renews, a scan's own density-of-states.arrow, if there are rows after the warm-up. */
export function writeDensityOfStates(analysis: Analysis, dir: string): void {
  if (analysis.density_of_states.length === 0) return;
  writeAtomically(join(dir, `${FILE_STEMS.density_of_states}.arrow`), toArrow(analysis, 'density_of_states'));
}
