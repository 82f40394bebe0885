// Steering: a narrow window in the action is dragged from β = 0 into the cold phase, and back. The work of many
// such drags gives ln Z of each window (Bennett; Crooks; Minh and Adib), with no round trips.
import { InputError } from '../../../support/errors.js';
import { option } from '../../../support/options.js';
import { integerIn } from '../../../support/validation.js';
import type { MethodDefinition } from '../method.js';
import { Dragger, type Dragging } from './dragger.js';
import { findTransition, pilotSweeps, planProtocol } from './pilot.js';
import type { Protocol } from './protocol.js';

const DRAG_SWEEPS = 2000;
const DRAGS = 8;
/** With fewer, a rest would have no row. */
const MIN_ROWS = 50;
const USUAL_ROWS = 2000;
const WARMUP_PART = 1 / 20;

const options = {
  dragSweeps: option(integerIn(MIN_ROWS, 1e11), `sweeps in one drag (default: sweeps / ${DRAGS})`),
};

export const steered: MethodDefinition<typeof options> & { options: typeof options } = {
  options,
  noun: 'chain',
  columns: [
    { name: 'drag', type: 'int32' },
    { name: 'place', type: 'float64' },
    { name: 'work', type: 'float64' },
    { name: 'log_weight', type: 'float64' },
  ],
  crosses: true,
  weight: 'driven',
  estimator: 'drags',
  scan: { sweeps: DRAGS * DRAG_SWEEPS, start: 'layers', chains: 8 },

  /** Eighteen pairs, with a hysteresis of about 5 in 2D orders. */
  trial(n) {
    const dragSweeps = Math.max(300, Math.ceil((n * n) / 48));
    return { chains: 6, dragSweeps, sweeps: 6 * dragSweeps };
  },

  /** Each drag must have its rows at the same places, so all lengths are multiples of `thin`. */
  lengths({ sweeps, dragSweeps: asked, ...given }) {
    const wanted =
      asked ?? (sweeps === undefined ? DRAG_SWEEPS : Math.max(Math.floor(sweeps / DRAGS), MIN_ROWS));
    const { thin = Math.ceil(wanted / USUAL_ROWS), warmup = WARMUP_PART * wanted } = given;
    const dragSweeps = thin * Math.floor(wanted / thin);
    if (dragSweeps < MIN_ROWS * thin)
      throw new InputError(`thin ${thin} leaves a drag of ${wanted} sweeps fewer than ${MIN_ROWS} rows`);
    const pairs = Math.floor((sweeps ?? DRAGS * dragSweeps) / (2 * dragSweeps));
    if (pairs === 0)
      throw new InputError(`sweeps must hold a drag each way, which take ${2 * dragSweeps}, not ${sweeps}`);
    return {
      dragSweeps,
      thin,
      sweeps: 2 * pairs * dragSweeps,
      warmup: thin * Math.max(Math.ceil(warmup / thin), 1),
    };
  },

  period: ({ dragSweeps }) => 2 * (dragSweeps as number),
  slower: ({ sweeps }, { dragSweeps }, factor) => ({
    sweeps: factor * sweeps,
    dragSweeps: factor * (dragSweeps as number),
  }),

  /** Each sign of β has a path of its own. */
  plan(betas) {
    const [from, to] = [betas[0], betas[betas.length - 1]];
    return [
      ...(from < 0 ? [{ suffix: '-negative', betas: [from, Math.min(to, 0)] }] : []),
      ...(to > 0 ? [{ suffix: '', betas: [Math.max(from, 0), to] }] : []),
    ];
  },

  scout: async (rehearsal, sign) => (await findTransition(rehearsal, sign)).feet,
  planningSweeps: (own) => pilotSweeps(own?.dragSweeps),
  tuning: (rehearsal, [from, to], { dragSweeps = DRAG_SWEEPS }) =>
    planProtocol(rehearsal, to > 0 ? to : from, dragSweeps),
  walkers: () => 1,
  create: (setting, saved) => new Dragger(setting, setting.tuning as Protocol, saved as Dragging | undefined),
};
