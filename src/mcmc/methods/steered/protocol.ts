// The path of a drag: which weight a walker has at each part of the way. All drags of a study share it.
import { bisectRight } from 'd3-array';

/** ln W = −beta (S − centre) − stiffness (S − centre)² / 2. With no stiffness it is canonical. */
export type Window = [beta: number, centre: number, stiffness: number];

/** A freezing drag runs from place 0, where β = 0, to place 1. A melting drag runs back. */
export type Protocol = {
  dragSweeps: number;
  /** The windows at ascending places. They change linearly in between. */
  places: number[];
  betas: number[];
  centres: number[];
  stiffnesses: number[];
  /** Places in the rests, where the weight is canonical and stands still, so that drags reach equilibrium. */
  stations: number[];
};

/** Rows may be reweighted this far past the last station, as a factor in β. */
export const PAST_LAST_STATION = 1.25;

export function windowAt({ places, betas, centres, stiffnesses }: Protocol, place: number): Window {
  const next = bisectRight(places, place, 1, places.length - 1);
  const part = (place - places[next - 1]) / (places[next] - places[next - 1]);
  const between = (values: number[]) => values[next - 1] + part * (values[next] - values[next - 1]);
  return [between(betas), between(centres), between(stiffnesses)];
}

/** −ln W. The work of a drag is the sum of the changes in this, as the window moves over a state. */
export function energyIn(window: ArrayLike<number>, action: number): number {
  const offset = action - window[1];
  return offset * (window[0] + (window[2] * offset) / 2);
}

/** Drags are numbered from 0, and a pair is a freezing drag and the melting one after it. */
export const freezes = (drag: number): boolean => drag % 2 === 0;

/** A stretch of the path: it ends on `window`, and takes `share` of the time, in any unit. */
export interface Leg {
  window: Window;
  share: number;
  /** For a rest: how far through it its station is. */
  station?: number;
}

/** The first leg must be a rest. */
export function protocolOf(legs: readonly Leg[], dragSweeps: number): Protocol {
  const ends = [0];
  for (const { share } of legs) ends.push(ends.at(-1)! + share);
  // Short numbers keep the manifest readable.
  const rounded = (value: number) => Number(value.toPrecision(9));
  const placeOf = (time: number) => rounded(time / ends.at(-1)!);
  const [betas, centres, stiffnesses] = [0, 1, 2].map((part) =>
    [legs[0], ...legs].map(({ window }) => rounded(window[part])),
  );
  const stations = legs.flatMap(({ share, station }, k) =>
    station === undefined ? [] : placeOf(ends[k] + station * share),
  );
  return { dragSweeps, places: ends.map(placeOf), betas, centres, stiffnesses, stations };
}
