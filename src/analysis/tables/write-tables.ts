// The tables of an analysis as Arrow and CSV files.
import { existsSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import * as arrow from 'apache-arrow';
import { stringify } from 'csv-stringify/sync';
import { mapValues } from 'es-toolkit/object';
import { writeArrowFile } from '../../io/arrow-file.js';
import { makeFolder, replaceFile } from '../../io/atomic-file.js';
import { FileFormat } from '../../io/file-format.js';
import { InputError } from '../../support/errors.js';
import { VERSION } from '../../support/version.js';
import { KINETIC_TABLES, SYSTEM_TABLES, type Analysis } from './results.js';

const TABLE_FORMAT = new FileFormat();
const NAMES = ['estimates', ...SYSTEM_TABLES, 'scaling', ...KINETIC_TABLES] as const;
type Name = (typeof NAMES)[number];
const INTEGER_COLUMNS = ['n', 'sizes', 'degrees_of_freedom', 'chains', 'censored'];
const COUNT_COLUMNS = ['rows', 'thin', 'cut_sweeps', 'round_trips', 'ladder_trips', 'sweep', 'sweeps'];

const stemOf = (name: string) => name.replaceAll('_', '-');

/** A column has the same type in every analysis, even where it holds only nulls. */
function typeOf(name: string, first: unknown): arrow.DataType {
  if (Array.isArray(first)) return new arrow.List(new arrow.Field('item', new arrow.Utf8()));
  if (name === 'warning' || name === 'note' || typeof first === 'string') return new arrow.Utf8();
  if (name === 'directions_agree' || name === 'exponential' || typeof first === 'boolean')
    return new arrow.Bool();
  if (INTEGER_COLUMNS.includes(name)) return new arrow.Int32();
  return COUNT_COLUMNS.includes(name) ? new arrow.Int64() : new arrow.Float64();
}

function writeArrow(path: string, analysis: Analysis, name: Name): void {
  const rows = analysis[name] as object[] as Record<string, number | null>[];
  const vectors = mapValues(rows[0], (first, key) => {
    const values = rows.map(({ [key]: value }) =>
      COUNT_COLUMNS.includes(key) && value !== null ? BigInt(value) : value,
    );
    return arrow.vectorFromArray(values, typeOf(key, first));
  });
  const { schema, batches } = new arrow.Table(vectors);
  const { convention, ensemble, spacetime, dim, tau_convention, sources } = analysis;
  const header = { format: TABLE_FORMAT.version, version: VERSION, kind: stemOf(name) };
  const about = {
    convention,
    ensemble,
    spacetime,
    dim,
    tau_convention,
    seeds: sources.map(({ seed }) => seed),
  };
  schema.metadata.set('causet', JSON.stringify({ ...header, ...about }));
  writeArrowFile(path, schema, batches);
}

function writeCsv(path: string, analysis: Analysis, name: Name): void {
  const cast = { boolean: String, object: String };
  replaceFile(path, stringify(analysis[name]!, { header: true, escape_formulas: true, cast }));
}

const filesIn = (folder: string) =>
  NAMES.flatMap((name) => [
    { name, path: join(folder, `${stemOf(name)}.arrow`), write: writeArrow },
    { name, path: join(folder, `${stemOf(name)}.csv`), write: writeCsv },
  ]);

/** Refuses a folder that holds tables already, unless they are to be replaced. */
export function checkTableFolder(folder: string, force: boolean): void {
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new InputError(`${folder} is not a folder`);
  const taken = !force && filesIn(folder).find(({ path }) => existsSync(path));
  if (taken) throw new InputError(`${taken.path} exists; choose another --out, or replace it with --force`);
}

/** Writes each table that has rows, in both forms, and returns the paths. */
export function writeTables(analysis: Analysis, folder: string, force: boolean): string[] {
  checkTableFolder(folder, force);
  makeFolder(folder);
  return filesIn(folder).flatMap(({ name, path, write }) => {
    if (!analysis[name]?.length) {
      // An older table must not pass for part of this analysis.
      rmSync(path, { force: true });
      return [];
    }
    write(path, analysis, name);
    return path;
  });
}

/** Writes, or renews, a scan's own density-of-states.arrow, if there are rows after the warm-up. */
export function writeDensityOfStates(analysis: Analysis, dir: string): void {
  if (analysis.density_of_states.length > 0)
    writeArrow(join(dir, 'density-of-states.arrow'), analysis, 'density_of_states');
}
