// Bins the rows of drags under several weighings at once, and turns each into a density of states (Hummer and Szabo).
import { clamp, range, sumBy } from 'es-toolkit/math';
import { energyIn } from '../../../mcmc/methods/steered/protocol.js';
import { logSumExp } from '../../../support/lists.js';
import { Density } from '../../reweighting/density.js';
import { Binning, EVEN_BINS } from '../../reweighting/histogram.js';
import type { Densities } from '../../reweighting/reweighted.js';
import { BLOCKS, addSums } from '../../statistics/jackknife.js';
import type { Paths } from './paths.js';
import { oneWayWeighings, twoWayWeighings } from './two-way.js';

/** Drags, and how many of their spans are used. */
export interface Used {
  paths: Paths;
  spans: number;
}

/** Rows are spread evenly over a bin, while ln g changes across it by its width times β. Keep that below this. */
const MAX_SLOPE_ACROSS_BIN = 0.5;
const MAX_FINENESS = 16;
/** In numbers, for all weighings together. */
const MAX_SUMS = 2 ** 24;
const LOG_NEGLIGIBLE = -35;
/** The weighings are: melting, freezing, this one of all drags, and one without each block of pairs. */
const WHOLE = 2;

function binningFor(used: readonly Used[], blocks: number): Binning {
  const sources = used.map(({ paths }) => paths.surveys.flatMap(({ rungs }) => rungs));
  const { observables } = used[0].paths;
  const slopes = used.map(({ paths: { windows, stations } }) => {
    const [[, hot], [beta, cold]] = [windows[0], windows[stations[1]]];
    return Math.ceil((beta * (hot - cold)) / EVEN_BINS / MAX_SLOPE_ACROSS_BIN);
  });
  const fitting = Math.floor(MAX_SUMS / (blocks * new Binning(sources, observables).emptySums().length));
  return new Binning(
    sources,
    observables,
    EVEN_BINS * clamp(Math.min(Math.max(...slopes), fitting), 1, MAX_FINENESS),
  );
}

export async function densitiesOf(
  used: readonly Used[],
  signal?: AbortSignal,
): Promise<Pick<Densities, 'whole' | 'replicates' | 'bounds' | 'blockRows'>> {
  const pairsIn = (some: readonly Used[]) => sumBy(some, ({ paths }) => paths.pairs);
  const blocks = Math.min(pairsIn(used), BLOCKS);
  const sets = used.map(({ paths, spans }, set) => {
    const blockOf = paths.drags.map((_, drag) => (pairsIn(used.slice(0, set)) + (drag >> 1)) % blocks);
    const choices = range(-1, blocks > 1 ? blocks : 0).map((block) => blockOf.map((own) => own !== block));
    const weighings = [...oneWayWeighings(paths, spans), ...twoWayWeighings(paths, spans, choices)];
    return { paths, blockOf, weighings, windows: paths.windows.slice(0, paths.stations[spans] + 1) };
  });
  const binning = binningFor(used, blocks);
  const record = new Float64Array(binning.stride);
  const sums = sets[0].weighings.map(() => binning.emptySums());
  const blockRows = range(blocks).map(() => new Float64Array(binning.edges.length));
  for (const { paths, blockOf, weighings, windows } of sets) {
    for await (const { rows, slots, drags } of paths.rows(signal)) {
      const read = binning.reader(rows, record);
      slots.forEach((slot, row) => {
        if (slot < 0 || slot >= windows.length || drags[row] < 0) return;
        const [at, drag] = [read(row), drags[row]];
        blockRows[blockOf[drag]][at / record.length] += weighings[WHOLE].weightOf(drag, slot);
        for (let k = 0; k < weighings.length; k++) {
          const [weight, into] = [weighings[k].weightOf(drag, slot), sums[k]];
          if (weight > 0)
            for (let part = 0; part < record.length; part++) into[at + part] += weight * record[part];
        }
      });
    }
  }

  const { bins, compact } = binning.occupied(addSums(sums.slice(0, WHOLE)));
  const windows = sets.flatMap((set) => set.windows);
  const offsets = sums.map((_, k) =>
    sets.flatMap(({ weighings: { [k]: own } }) =>
      Array.from(own.freeEnergies, (free) => free + Math.log(own.count)),
    ),
  );
  // A replicate differs little from the whole, so its mixture follows from the whole's shares without more exponentials.
  const factors = offsets.map((own) =>
    own.map((offset, window) => Math.exp(offset - offsets[WHOLE][window])),
  );
  const logMixtures = sums.map(() => new Float64Array(bins.action.length));
  bins.action.forEach((action, bin) => {
    const energies = windows.map((window) => energyIn(window, action));
    const logs = range(WHOLE + 1).map((k) => energies.map((energy, window) => offsets[k][window] - energy));
    const [, , whole] = logs.map((own, k) => (logMixtures[k][bin] = logSumExp(own)));
    const present = range(windows.length).filter((window) => logs[WHOLE][window] - whole >= LOG_NEGLIGIBLE);
    const shares = present.map((window) => Math.exp(logs[WHOLE][window] - whole));
    for (let k = WHOLE + 1; k < sums.length; k++) {
      let total = 0;
      for (let at = 0, own = factors[k]; at < present.length; at++) total += shares[at] * own[present[at]];
      logMixtures[k][bin] = whole + Math.log(total);
    }
  });
  const [melting, freezing, whole, ...replicates] = sums.map(
    (own, k) => new Density(bins, compact(own), logMixtures[k]),
  );
  return { whole, replicates, bounds: [melting, freezing], blockRows: blockRows.map(compact) };
}
