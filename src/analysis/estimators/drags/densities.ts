// Bins the rows of drags under several weighings at once, and turns each into a density of states (Hummer and Szabo).
import { range, sumBy } from 'es-toolkit/math';
import { energyIn } from '../../../mcmc/methods/steered/protocol.js';
import { logSumExp } from '../../../support/lists.js';
import { Density } from '../../reweighting/density.js';
import { Binning, EVEN_BINS, Slot } from '../../reweighting/histogram.js';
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

function binningFor(used: readonly Used[], blocks: number): Binning {
  const sources = used.map(({ paths }) => ({
    beta: NaN,
    members: paths.surveys.map((survey) => ({ survey, rung: 0 })),
  }));
  const { observables } = used[0].paths;
  const coarsest = new Binning(sources, observables);
  const slopes = used.map(({ paths: { windows, stations } }) => {
    const [[, hot], [beta, cold]] = [windows[0], windows[stations[1]]];
    return (beta * (hot - cold)) / EVEN_BINS;
  });
  const wanted = Math.ceil(Math.max(...slopes) / MAX_SLOPE_ACROSS_BIN);
  const fitting = Math.floor(MAX_SUMS / (blocks * coarsest.emptySums().length));
  const fineness = Math.min(wanted, fitting, MAX_FINENESS);
  return fineness > 1 ? new Binning(sources, observables, fineness) : coarsest;
}

export async function densitiesOf(
  used: readonly Used[],
  signal?: AbortSignal,
): Promise<Pick<Densities, 'observables' | 'whole' | 'replicates' | 'bounds' | 'blockRows'>> {
  const blocks = Math.min(
    sumBy(used, ({ paths }) => paths.pairs),
    BLOCKS,
  );
  // The weighings are: melting, freezing, whole, and a replicate for each block of pairs.
  const sets = used.map(({ paths, spans }, set) => {
    const first = sumBy(used.slice(0, set), (earlier) => earlier.paths.pairs);
    const blockOf = (drag: number) => (first + (drag >> 1)) % blocks;
    const choices = range(-1, blocks > 1 ? blocks : 0).map((block) =>
      paths.drags.map((_, drag) => blockOf(drag) !== block),
    );
    return {
      paths,
      blockOf,
      weighings: [...oneWayWeighings(paths, spans), ...twoWayWeighings(paths, spans, choices)],
    };
  });
  const WHOLE = 2;
  const binning = binningFor(used, blocks);
  const record = new Float64Array(binning.stride);
  const sums = sets[0].weighings.map(() => binning.emptySums());
  const blockSums = range(blocks).map(() => new Float64Array(sums[0].length / binning.stride));
  for (const { paths, blockOf, weighings } of sets) {
    await paths.visit((rows) => {
      const read = binning.reader(rows, record);
      return (row, drag, slot) => {
        if (slot >= weighings[WHOLE].freeEnergies.length) return;
        const at = read(row);
        blockSums[blockOf(drag)][at / record.length] += weighings[WHOLE].weightOf(drag, slot);
        for (let k = 0; k < weighings.length; k++) {
          const [weight, into] = [weighings[k].weightOf(drag, slot), sums[k]];
          if (weight > 0)
            for (let part = 0; part < record.length; part++) into[at + part] += weight * record[part];
        }
      };
    }, signal);
  }

  const unweighted = addSums(sums.slice(0, WHOLE));
  const { bins, compact } = binning.occupied(unweighted);
  const windows = sets.flatMap(({ paths, weighings }) =>
    paths.windows.slice(0, weighings[WHOLE].freeEnergies.length),
  );
  const offsets = sums.map((_, k) =>
    Float64Array.from(
      sets.flatMap(({ weighings }) =>
        Array.from(weighings[k].freeEnergies, (free) => free + Math.log(weighings[k].count)),
      ),
    ),
  );
  // A replicate differs little from the whole, so its mixture follows from the whole's shares without more exponentials.
  const factors = offsets.map((own) =>
    own.map((offset, window) => Math.exp(offset - offsets[WHOLE][window])),
  );
  const logMixtures = sums.map(() => new Float64Array(bins.action.length));
  const [energies, logs, shares] = range(3).map(() => new Float64Array(windows.length));
  const present = new Int32Array(windows.length);
  bins.action.forEach((action, bin) => {
    for (let window = 0; window < windows.length; window++)
      energies[window] = energyIn(windows[window], action);
    for (let k = 0; k <= WHOLE; k++) {
      for (let window = 0; window < windows.length; window++)
        logs[window] = offsets[k][window] - energies[window];
      logMixtures[k][bin] = logSumExp(logs);
    }
    const whole = logMixtures[WHOLE][bin];
    let count = 0;
    for (let window = 0; window < windows.length; window++) {
      if (logs[window] - whole < LOG_NEGLIGIBLE) continue;
      shares[count] = Math.exp(logs[window] - whole);
      present[count++] = window;
    }
    for (let k = WHOLE + 1; k < sums.length; k++) {
      let total = 0;
      for (let at = 0, own = factors[k]; at < count; at++) total += shares[at] * own[present[at]];
      logMixtures[k][bin] = whole + Math.log(total);
    }
  });

  const [melting, freezing, whole, ...replicates] = sums.map((all, k) => {
    const own = compact(all);
    const logMixture = logMixtures[k].map((log, bin) =>
      own[bin * bins.stride + Slot.rows] > 0 ? log : Infinity,
    );
    return new Density(bins, own, logMixture);
  });
  const blockRows = blockSums.map((rows) =>
    rows.filter((_, bin) => unweighted[bin * bins.stride + Slot.rows] > 0),
  );
  return { observables: binning.observables, whole, replicates, bounds: [melting, freezing], blockRows };
}
