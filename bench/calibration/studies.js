// Draws studies as people ask for them: any ensemble and method, ranges from narrow to absurd, any length.
import seedrandom from 'seedrandom';
import { FAR, NEAR, SYSTEMS, betasOf, steps } from './systems.js';

/**
 * @typedef {object} Study
 * @property {'run' | 'scan'} command
 * @property {Record<string, any>} options
 * @property {string} [system] Absent for 2D orders at β = 0.
 * @property {number[]} [reweightTo] More β to ask `analyze` for.
 * @property {boolean} [healthy] It must get no warning.
 */

/** In multiples of a system's unit. `chosen` leaves the range to the scan. */
export const RANGES = {
  chosen: undefined,
  narrow: steps(0.75, 1.25, 5),
  usual: steps(0.5, 2, 7),
  fromZero: steps(0, 3, 13),
  wide: steps(0, 25, 11),
  absurd: steps(0, 1000, 11),
  signed: steps(-5, 5, 11),
  hotOnly: steps(0, 0.5, 5),
  coldOnly: [2, 3, 4, 5],
};
const METHODS = { multicanonical: 5, tempering: 3, independent: 1 };
/** The sweeps of all walkers together lie between these, evenly in their logarithm. */
const SWEEPS = {
  run: [100, 100_000],
  multicanonical: [400, 100_000],
  tempering: [500, 200_000],
  independent: [500, 200_000],
};

/** A relative error of β_c that each system reaches in a second or two. @type {[string, number][]} */
const PRECISIONS = [
  ['2d-7', 0.01],
  ['2d-8', 0.01],
  ['poset-6', 0.01],
  ['2d-20', 0.005],
];

/** Of the whole suite. */
export const COUNTS = {
  ...{ defaultScans: 40, scans: 200, runs: 140, healthyRuns: 40, wide: true },
  ...{ defaultSteered: 15, steered: 150, precise: 60, spins: true },
};

const THE_TWO_WIDE_SCANS = [
  { system: '2d-20', options: { n: 20, epsilon: 0.5, beta: steps(0, 10, 11), seed: '1' } },
  { system: '2d-30', options: { n: 30, epsilon: 0.5, beta: steps(0, 15, 16), chains: 1, seed: '1' } },
];

/**
 * @param {string} seed
 * @param {Record<'scans' | 'defaultScans' | 'runs' | 'healthyRuns', number> & Partial<Record<'steered' | 'defaultSteered' | 'precise' | 'largest', number>> & {wide?: boolean, spins?: boolean}} counts
 * @returns {Study[]}
 */
export function drawStudies(
  seed,
  {
    scans,
    defaultScans,
    runs,
    healthyRuns,
    steered = 0,
    defaultSteered = 0,
    precise = 0,
    largest = Infinity,
    wide = false,
    spins = false,
  },
) {
  const random = seedrandom(seed);
  /** @template T @param {T[]} list */
  const oneOf = (list) => list[Math.floor(random() * list.length)];
  /** @param {[string, number][]} shares */
  const byShare = (shares) => oneOf(shares.flatMap(([name, share]) => Array(share).fill(name)));
  /** @param {number[]} bounds */
  const between = ([from, to]) => Math.round(from * (to / from) ** random());
  /** Long studies of large systems are drawn less often, as they cost a hundred times more. */
  const drawSystem = (cheap = false) => {
    const fitting = Object.entries(SYSTEMS).filter(
      ([, { model }]) => model.n <= largest && (spins || !model.coupling),
    );
    const name = byShare(
      fitting.map(([name, { share, long }]) => [name, cheap && !long ? 3 * share : share]),
    );
    return { name, system: SYSTEMS[name] };
  };

  /** @param {boolean} atDefault @returns {Study} */
  function drawScan(atDefault) {
    const { name, system } = drawSystem(atDefault);
    const method = /** @type {keyof METHODS} */ (byShare(Object.entries(METHODS)));
    const unfit = [...(system.long ? ['signed'] : []), ...(atDefault ? ['hotOnly', 'coldOnly'] : [])];
    const [range, multiples] = oneOf(Object.entries(RANGES).filter(([range]) => !unfit.includes(range)));
    const chains = oneOf([1, 2, 2, 3]);
    const walkers = chains * (method === 'multicanonical' ? 1 : (multiples?.length ?? 11));
    const lengths = atDefault ? {} : { chains, sweeps: Math.ceil(between(SWEEPS[method]) / walkers) };
    return {
      command: 'scan',
      system: name,
      options: {
        ...system.model,
        method,
        ...lengths,
        ...(multiples && { beta: betasOf(system, multiples) }),
      },
      reweightTo:
        !atDefault && random() < 0.4 ? betasOf(system, [0, 0.5, 0.875, 1, 1.25, 2, 4, 25]) : undefined,
      healthy: atDefault && range === 'chosen' && method !== 'independent',
    };
  }

  /** Half of the short ones have short sweeps too, which makes their drags far too fast. @param {boolean} atDefault @returns {Study} */
  function drawSteered(atDefault) {
    const { system: name, options, reweightTo } = drawScan(atDefault);
    const { n } = options;
    const sweeps = between([100, 8000]);
    const lengths = {
      chains: oneOf([1, 4, 8, 8, 16]),
      sweeps,
      dragSweeps: Math.max(Math.floor(sweeps / oneOf([4, 8, 16])), 50),
      ...(random() < 0.5 && { stepsPerSweep: between([2, (n * (n - 1)) / 2]) }),
    };
    return {
      command: 'scan',
      system: name,
      options: { ...options, method: 'steered', ...(!atDefault && lengths) },
      reweightTo,
      healthy: atDefault && !options.beta,
    };
  }

  /** It starts too short, and takes several rounds to its precision. @returns {Study} */
  function drawPrecise() {
    const [name, precision] = oneOf(PRECISIONS.filter(([name]) => SYSTEMS[name].model.n <= largest));
    const method = oneOf(['multicanonical', 'tempering', 'steered']);
    const sweeps = between(method === 'multicanonical' ? [2000, 8000] : [400, 1600]);
    const options = { ...SYSTEMS[name].model, method, sweeps, precision: precision * (1 + random()) };
    return { command: 'scan', system: name, options };
  }

  /** @returns {Study} */
  function drawRun() {
    const { name, system } = drawSystem();
    const multiple = oneOf([...NEAR, ...NEAR.slice(5, 12), ...FAR]);
    const [beta, ...others] = betasOf(system, [
      multiple,
      multiple - 0.125,
      multiple + 0.125,
      multiple + 0.5,
      0,
    ]);
    const [chains, start] = [oneOf([1, 1, 2, 4]), oneOf(['random', 'random', 'layers'])];
    const sweeps = Math.ceil(between(SWEEPS.run) / chains);
    const warmup = oneOf([0, 20, Math.ceil(sweeps / 10), 1000]);
    const options = { ...system.model, beta, chains, start, sweeps, warmup };
    return { command: 'run', system: name, options, reweightTo: [beta, ...others] };
  }

  /** At the default length, well inside the hot phase. @returns {Study} */
  function drawHealthyRun() {
    const chains = oneOf([1, 1, 2]);
    if (random() < 0.4) {
      const model = {
        n: between([10, Math.min(4 * largest, 60)]),
        epsilon: oneOf([0.05, 0.12, 0.21, 0.5, 1]),
      };
      return { command: 'run', options: { ...model, beta: 0, chains }, healthy: true };
    }
    const { name, system } = drawSystem();
    const [beta] = betasOf(system, [oneOf(NEAR.slice(0, 5))]);
    return { command: 'run', system: name, options: { ...system.model, beta, chains }, healthy: true };
  }

  const drawn = [
    ...Array.from({ length: defaultScans }, () => drawScan(true)),
    ...Array.from({ length: scans }, () => drawScan(false)),
    ...Array.from({ length: runs }, drawRun),
    ...Array.from({ length: healthyRuns }, drawHealthyRun),
    ...Array.from({ length: defaultSteered }, () => drawSteered(true)),
    ...Array.from({ length: steered }, () => drawSteered(false)),
    ...Array.from({ length: precise }, drawPrecise),
  ].map((study, k) => ({ ...study, options: { ...study.options, seed: `${seed}-${k}` } }));
  return [
    ...(wide ? THE_TWO_WIDE_SCANS : []).map((study) => ({
      command: /** @type {const} */ ('scan'),
      ...study,
    })),
    ...drawn,
  ];
}
