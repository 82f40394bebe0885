// The causal set that a chain logged at one sweep, found with one batch in memory at a time, or that it stopped at.
import type { Float64, RecordBatch, Vector } from 'apache-arrow';
import { omit } from 'es-toolkit/object';
import * as v from 'valibot';
import { dimSchema } from '../causal-set/benincasa-dowker.js';
import { givenGeometry } from '../formats/points/read-points.js';
import { geometrySchema, listedSizeSchema, parseDescription } from '../formats/reading/declaration.js';
import type { Reading } from '../formats/reading/messages.js';
import type { Contents, ReadOptions } from '../formats/reading/read-options.js';
import type { ArrowFile } from '../io/arrow-file.js';
import { betaAt, betaOptions } from '../mcmc/drive.js';
import { ENSEMBLES } from '../mcmc/ensemble-list.js';
import type { Checkpoint } from '../mcmc/simulation.js';
import { forEachPaced } from '../support/pace.js';
import { nameIn } from '../support/validation.js';
import { CHAIN_FORMAT, checkpointIn } from './chain-metadata.js';

const chainSchema = v.object({
  seed: v.optional(v.string()),
  parameters: v.looseObject({
    ensemble: nameIn(ENSEMBLES),
    n: listedSizeSchema,
    dim: v.optional(dimSchema),
    spacetime: v.optional(v.string()),
    ...omit(betaOptions, ['beta']),
    rampSweeps: v.optional(v.number()),
    warmup: v.optional(v.number()),
  }),
  geometry: v.optional(geometrySchema),
});

/** A chain's Arrow file, alone or with its journal. */
interface StoredStates {
  description: object;
  columns: readonly string[];
  batches(): Iterable<RecordBatch>;
  checkpoint(): Checkpoint | undefined;
}

interface LoggedRow {
  beta: number;
  state(): Iterable<number>;
}

/** The rows of the sweep asked for, or of the last: one for each replica of a tempering ladder. */
async function findSweep(file: StoredStates, reading: Reading, { sweep, signal }: ReadOptions) {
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
      const state = () => (batch.getChild('state')!.get(index) as Vector<Float64> | null)?.toArray() ?? [];
      rows.push({ beta: Number(betas?.get(index)), state });
    }
    return 64 * batch.numRows;
  });
  if (found !== undefined && (sweep === undefined || found === sweep)) return { sweep: found, rows };
  const nearest = [found, next].filter((logged) => logged !== undefined);
  if (nearest.length === 0) return undefined;
  throw reading.error(
    `sweep ${sweep} was not logged; the nearest ${nearest.length > 1 ? 'are' : 'is'} ${nearest.join(' and ')}`,
  );
}

/** The states that the chain would go on from. */
function checkpointed(chain: StoredStates, reading: Reading, { sweep }: ReadOptions) {
  const saved = chain.checkpoint();
  if (saved && (sweep === undefined || (sweep === saved.sweep && saved.step === 0))) {
    const { walkers, betas } = saved;
    const betaOf = (rung: number) => (betas.length === walkers.length ? betas[rung] : NaN);
    return {
      sweep: saved.sweep,
      rows: walkers.map(({ state }, rung) => ({ beta: betaOf(rung), state: () => state })),
    };
  }
  if (chain.columns.includes('state')) throw reading.error('the chain has not logged a sweep yet');
  throw reading.error(
    `the chain ${saved ? 'keeps only its last state' : 'did not record its state'}; run it with --record state`,
  );
}

/** Matches a β copied with six digits. */
export const isSameBeta = (logged: number, given: number): boolean =>
  Math.abs(logged - given) <= 1e-5 * Math.abs(given);

function pickReplica(
  rows: LoggedRow[],
  beta: number | undefined,
  betaFlag: string,
  reading: Reading,
): LoggedRow {
  const distance = (row: LoggedRow) => (beta === undefined ? 0 : Math.abs(row.beta - beta));
  const best = rows.reduce((nearest, row) => (distance(row) < distance(nearest) ? row : nearest));
  if (beta === undefined ? rows.length === 1 : isSameBeta(best.beta, beta)) return best;
  if (Number.isNaN(best.beta)) throw reading.error(`this chain has no fixed beta; leave out ${betaFlag}`);
  const betas = rows.map((row) => Number(row.beta.toPrecision(6))).join(', ');
  throw reading.error(`the sweep has states at beta = ${betas}; choose one with ${betaFlag}`);
}

export async function stateOf(
  chain: StoredStates,
  reading: Reading,
  options: ReadOptions,
  betaFlag: string,
): Promise<Contents> {
  const { seed, parameters, geometry } = parseDescription(chainSchema, chain.description, reading);
  const { ensemble, n, dim, spacetime } = parameters;
  const logs = ['sweep', 'state'].every((name) => chain.columns.includes(name));
  const { sweep, rows } =
    (logs ? await findSweep(chain, reading, options) : undefined) ?? checkpointed(chain, reading, options);
  const { ramp, warmupBeta, warmup = 0 } = parameters;
  const isDriven = ramp !== undefined || warmupBeta !== undefined;
  if (isDriven) rows[0].beta = betaAt(parameters, parameters.beta as number, sweep - warmup);
  const row = pickReplica(rows, options.beta, betaFlag, reading);
  const state = Float64Array.from(row.state());

  const source = ENSEMBLES[ensemble].sourceOf(state, n, geometry);
  if (!source) throw reading.error(`the state of sweep ${sweep} does not describe ${n} elements`);
  if (geometry) givenGeometry(geometry.dim, options.geometry, geometry, reading);
  reading.columns = `the state after sweep ${sweep}`;
  return {
    source,
    dim,
    spacetime,
    provenance: { seed, parameters, sweep },
    state: { ensemble, numbers: state, beta: row.beta },
  };
}

export function readLoggedState(
  file: ArrowFile,
  description: object,
  reading: Reading,
  options: ReadOptions,
  betaFlag: string,
): Promise<Contents> {
  CHAIN_FORMAT.check((description as { format?: unknown }).format, reading.path);
  const chain = {
    description,
    columns: file.schema.names as string[],
    batches: () => file.batches(),
    checkpoint: () => checkpointIn(file.schema, reading.path),
  };
  return stateOf(chain, reading, options, betaFlag);
}
