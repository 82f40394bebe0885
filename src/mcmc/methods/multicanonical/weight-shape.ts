// The form of the weight: ln W is the highest of a bridge and of several canonical lines, −βS + constant.
//
// The bridge is linear between even knots, and carries the walker over a barrier. Each line takes over where the
// slope of ln g is its β, so the knots of the whole lie where ln g bends, however narrow the cold states are.
import { clamp, range } from 'es-toolkit/math';
import { ascendingSet, logFactorial } from '../../../support/lists.js';
import { heightOf, type Polyline } from './log-weight.js';

/** Plain data, as it is part of a checkpoint. */
export interface Shape {
  /** The bridge's knots. */
  actions: number[];
  /** Of the lines, descending. */
  betas: number[];
  /** What is learned: ln W at each knot, and then each line's at the action 0. */
  heights: number[];
}

/** The mean and the standard deviation of the action in a short canonical chain. */
export interface Sounding {
  beta: number;
  action: number;
  deviation: number;
}

const [MIN_KNOTS, MAX_KNOTS] = [8, 64];
/** The knots are about this far apart in ln g. */
const KNOT_ENTROPY = 2;
/** In units of the mean slope of ln g. Steeper lines sample only the ground state, and trap the walker there. */
const STEEPEST = 16;

/** `low` and `high` are at the two ends of the range of β, and `free` is at β = 0. */
export function firstShape(n: number, low: Sounding, free: Sounding, high: Sounding): Shape {
  // ln g falls by no more than about ln n! on the way to either end, whatever β the user has asked for.
  const entropy = logFactorial(n);
  const sides = [high, low].map(({ beta, action }) => {
    const slope = entropy / Math.abs(action - free.action);
    const lines = [];
    const top = Math.min(Math.abs(beta), STEEPEST * slope);
    // Neighbours overlap as long as the specific heat is below about n.
    for (let next = top; next > 0 && lines.length < MAX_KNOTS; next /= 1 + 2 / Math.sqrt(n)) {
      if (next === top || next * free.deviation > 0.5) lines.push(Math.sign(beta) * next);
      else break;
    }
    return { lines, guess: Math.sign(beta) * 0.75 * Math.min(Math.abs(beta), slope) };
  });
  const guessAt = (action: number) => -sides[action < free.action ? 0 : 1].guess * (action - free.action);

  const from = Math.min(high.action - high.deviation / 2, free.action, low.action);
  // A constant action leaves nothing to learn, and any span will do.
  const to = Math.max(
    low.action + low.deviation / 2,
    free.action,
    high.action,
    from + 1e-9 * (1 + Math.abs(from)),
  );
  const knots = clamp(Math.ceil((guessAt(from) + guessAt(to)) / KNOT_ENTROPY), MIN_KNOTS, MAX_KNOTS);
  const actions = range(knots).map((knot) => from + ((to - from) * knot) / (knots - 1));
  const betas = [...sides[0].lines, 0, ...sides[1].lines.reverse()];
  const touching = (beta: number) => Math.min(...actions.map((action) => guessAt(action) + beta * action));
  return { actions, betas, heights: [...actions.map(guessAt), ...betas.map(touching)] };
}

/** Beyond its knots the bridge falls away beneath the lines. */
const bridgeOf = ({ actions, betas, heights }: Shape): Polyline => ({
  actions,
  logs: heights,
  betaBelow: betas[betas.length - 1],
  betaAbove: betas[0],
});

/** Lowers the part that is highest at this action. */
export function lowerAt(shape: Shape, action: number, step: number): void {
  const { actions, betas, heights } = shape;
  let [highest, part] = [heightOf(bridgeOf(shape), action), -1];
  betas.forEach((beta, line) => {
    const height = heights[actions.length + line] - beta * action;
    if (height > highest) [highest, part] = [height, actions.length + line];
  });
  if (part >= 0) return void (heights[part] -= step);
  const last = actions.length - 1;
  const place = clamp((last * (action - actions[0])) / (actions[last] - actions[0]), 0, last);
  const knot = Math.min(Math.floor(place), last - 1);
  heights[knot] -= step * (knot + 1 - place);
  heights[knot + 1] -= step * (place - knot);
}

/** The upper envelope of the lines. */
function envelopeOf({ actions: knots, betas, heights }: Shape): Polyline {
  const heightAt0 = (line: number) => heights[knots.length + line];
  const crossing = (a: number, b: number) => (heightAt0(a) - heightAt0(b)) / (betas[a] - betas[b]);
  const kept: number[] = [];
  for (const line of betas.keys()) {
    while (kept.length > 1 && crossing(kept.at(-1)!, line) <= crossing(kept.at(-2)!, kept.at(-1)!))
      kept.pop();
    kept.push(line);
  }
  const actions = kept.slice(1).map((line, k) => crossing(kept[k], line));
  const logs = actions.map((action, k) => heightAt0(kept[k]) - betas[kept[k]] * action);
  return { actions, logs, betaBelow: betas[0], betaAbove: betas[betas.length - 1] };
}

/** ln W as one polyline. */
export function polylineOf(shape: Shape): Polyline {
  const [bridge, envelope] = [bridgeOf(shape), envelopeOf(shape)];
  const lead = (action: number) => heightOf(bridge, action) - heightOf(envelope, action);
  const corners = ascendingSet([...bridge.actions, ...envelope.actions]);
  const leads = corners.map(lead);
  const spread = envelope.betaBelow - envelope.betaAbove;
  const crossings = corners.flatMap((corner, k) =>
    leads[k] * leads[k + 1] < 0
      ? corner + ((corners[k + 1] - corner) * leads[k]) / (leads[k] - leads[k + 1])
      : [],
  );
  const outer = [
    corners[0] - Math.max(leads[0], 0) / spread,
    corners.at(-1)! + Math.max(leads.at(-1)!, 0) / spread,
  ];
  const actions = ascendingSet([...corners, ...crossings, ...outer]);
  const logs = actions.map((action) => Math.max(heightOf(bridge, action), heightOf(envelope, action)));
  return { ...envelope, actions, logs };
}
