// Finds the initial transient of a series: the marginal standard error rule (White, Simulation 69, 323), tested.
import { meanOf } from '../../support/lists.js';
import { autocorrelationTime } from './autocorrelation-time.js';
import { Series } from './series.js';

const MIN_BLOCKS = 20;
/** The rule always finds some cut. Taking it from a stationary series would only shrink honest errors. */
const SIGNIFICANCE = 4;
const SEARCHED_FRACTION = 0.75;
const OPENING_FRACTION = 1 / 8;

/** The start of the tail whose mean has the smallest naive error. */
function bestStart(values: readonly number[]): number {
  const origin = values[values.length - 1];
  let best = { start: 0, score: Infinity };
  for (let start = values.length - 1, sum = 0, squares = 0; start >= 0; start--) {
    const length = values.length - start;
    sum += values[start] - origin;
    squares += (values[start] - origin) ** 2;
    const score = (squares - sum ** 2 / length) / length ** 2;
    if (start <= SEARCHED_FRACTION * values.length && score <= best.score) best = { start, score };
  }
  return best.start;
}

/** How many values to drop: at most half. */
export function findCut(series: Series): number {
  const values = series.blockMeans;
  const start = values.length < MIN_BLOCKS ? 0 : bestStart(values);
  if (start === 0) return 0;

  const tail = new Series();
  for (let k = start; k < values.length; k++) tail.push(values[k]);
  const tau = autocorrelationTime(tail) || 1;
  const standsOut = (length: number) => {
    const noise = Math.sqrt(tail.variance * (Math.min(tau / length, 1) + tau / tail.count));
    return Math.abs(meanOf(values.slice(0, length)) - tail.mean) > SIGNIFICANCE * noise;
  };
  // A transient shows from the very beginning. A rare visit to the other phase does not, and must be kept.
  if (!standsOut(start) || !standsOut(Math.ceil(OPENING_FRACTION * start))) return 0;
  // The rule stops where the transient sinks into the noise, which is a little before it ends.
  return Math.min(Math.ceil(start + 2 * tau), Math.floor(values.length / 2)) * series.blockSize;
}
