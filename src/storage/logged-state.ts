// The causal set that a chain logged at one sweep, found with one batch in memory at a time.
import type { RecordBatch, Vector } from 'apache-arrow';
import * as v from 'valibot';
import { dimSchema } from '../causal-set/benincasa-dowker.js';
import { givenGeometry } from '../formats/points/read-points.js';
import { geometrySchema, listedSizeSchema, parseDescription } from '../formats/reading/declaration.js';
import type { Reading } from '../formats/reading/messages.js';
import type { Contents, ReadOptions } from '../formats/reading/read-options.js';
import type { ArrowFile } from '../io/arrow-file.js';
import { ENSEMBLES } from '../mcmc/ensemble-list.js';
import { forEachPaced } from '../support/pace.js';
import { nameIn } from '../support/validation.js';
import { CHAIN_FORMAT } from './chain-metadata.js';

const chainSchema = v.object({
  seed: v.optional(v.string()),
  parameters: v.looseObject({
    ensemble: nameIn(ENSEMBLES),
    n: listedSizeSchema,
    dim: v.optional(dimSchema),
    spacetime: v.optional(v.string()),
  }),
  geometry: v.optional(geometrySchema),
});

interface LoggedRow {
  batch: RecordBatch;
  index: number;
  beta: number;
}

/** The rows of the sweep asked for, or of the last: one for each replica of a tempering ladder. */
async function findSweep(file: ArrowFile, reading: Reading, { sweep, signal }: ReadOptions) {
  let rows: LoggedRow[] = [];
  let found: number | undefined;
  let next: number | undefined;
  function* wanted() {
    for (const batch of file.batches()) {
      yield batch;
      if (next !== undefined) return;
    }
  }
  await forEachPaced(wanted(), signal, (batch) => {
    const [sweeps, betas] = [batch.getChild('sweep')!, batch.getChild('beta')];
    for (let index = 0; index < batch.numRows && next === undefined; index++) {
      const logged = Number(sweeps.get(index));
      if (logged > (sweep ?? Infinity)) {
        next = logged;
        break;
      }
      if (logged !== found) [found, rows] = [logged, []];
      rows.push({ batch, index, beta: Number(betas?.get(index)) });
    }
    return 64 * batch.numRows;
  });
  if (found !== undefined && (sweep === undefined || found === sweep)) return { sweep: found, rows };
  const nearest = [found, next].filter((logged) => logged !== undefined);
  if (nearest.length === 0) throw reading.error('the chain has not logged a sweep yet');
  throw reading.error(
    `sweep ${sweep} was not logged; the nearest ${nearest.length > 1 ? 'are' : 'is'} ${nearest.join(' and ')}`,
  );
}

/** Matches a β copied with six digits. */
const BETA_TOLERANCE = 1e-5;

function pickReplica(
  rows: LoggedRow[],
  beta: number | undefined,
  betaFlag: string,
  reading: Reading,
): LoggedRow {
  const distance = (row: LoggedRow) => (beta === undefined ? 0 : Math.abs(row.beta - beta));
  const best = rows.reduce((nearest, row) => (distance(row) < distance(nearest) ? row : nearest));
  if (beta === undefined ? rows.length === 1 : distance(best) <= BETA_TOLERANCE * Math.abs(beta)) return best;
  const betas = rows.map((row) => Number(row.beta.toPrecision(6))).join(', ');
  throw reading.error(`the sweep has states at beta = ${betas}; choose one with ${betaFlag}`);
}

export async function readLoggedState(
  file: ArrowFile,
  description: object,
  reading: Reading,
  options: ReadOptions,
  betaFlag: string,
): Promise<Contents> {
  CHAIN_FORMAT.check((description as { format?: unknown }).format, reading.path);
  const { seed, parameters, geometry } = parseDescription(chainSchema, description, reading);
  const { ensemble, n, dim, spacetime } = parameters;
  if (!['sweep', 'state'].every((name) => file.schema.names.includes(name))) {
    throw reading.error('the chain did not record its state; run it with --record state');
  }
  const { sweep, rows } = await findSweep(file, reading, options);
  const { batch, index } = pickReplica(rows, options.beta, betaFlag, reading);
  const state = Float64Array.from((batch.getChild('state')!.get(index) as Vector | null) ?? []);

  const source = ENSEMBLES[ensemble].sourceOf(state, n, geometry);
  if (!source) throw reading.error(`the state of sweep ${sweep} does not describe ${n} elements`);
  if (geometry) givenGeometry(geometry.dim, options.geometry, geometry, reading);
  return { source, dim, spacetime, provenance: { seed, parameters, sweep } };
}
