// A multicanonical weight, packed as core/mcmc/sampling_weight.hpp describes.
import { bisectRight } from 'd3-array';

export const KNOTS_START = 4;

/** ln W at ascending actions. It is linear between them, and has the slope −β beyond them. */
export interface Polyline {
  actions: number[];
  logs: number[];
  betaBelow: number;
  betaAbove: number;
}

export const packed = ({ betaBelow, betaAbove, actions, logs }: Polyline): number[] => [
  betaBelow,
  betaAbove,
  0,
  0,
  ...actions,
  ...logs,
];

export function heightOf({ actions, logs, betaBelow, betaAbove }: Polyline, action: number): number {
  const next = bisectRight(actions, action);
  const knot = Math.max(next - 1, 0);
  const inner = (logs[next] - logs[knot]) / (actions[next] - actions[knot]);
  return (
    logs[knot] +
    (next === 0 ? -betaBelow : next === actions.length ? -betaAbove : inner) * (action - actions[knot])
  );
}

/** Where an action lies among even knots, in units of their spacing. */
export function placeOf(packed: ArrayLike<number>, action: number): number {
  return (action - packed[2]) / packed[3];
}

export function evenLogWeight(packed: ArrayLike<number>, action: number): number {
  if (packed.length === 1) return -packed[0] * action;
  const place = placeOf(packed, action);
  const last = packed.length - KNOTS_START - 1;
  if (place <= 0) return packed[KNOTS_START] - packed[0] * packed[3] * place;
  if (place >= last) return packed[KNOTS_START + last] - packed[1] * packed[3] * (place - last);
  const knot = KNOTS_START + Math.floor(place);
  return packed[knot] + (place % 1) * (packed[knot + 1] - packed[knot]);
}

export function logWeightOf(weight: readonly number[]): (action: number) => number {
  if (weight[3] !== 0) return (action) => evenLogWeight(weight, action);
  const [betaBelow, betaAbove] = weight;
  const middle = (weight.length + KNOTS_START) / 2;
  const line = {
    betaBelow,
    betaAbove,
    actions: weight.slice(KNOTS_START, middle),
    logs: weight.slice(middle),
  };
  return (action) => heightOf(line, action);
}
