// A multicanonical weight, packed as core/mcmc/sampling_weight.hpp reads it:
// [β below the knots, β above them, the first knot's action, the spacing, ln W at each knot], or just [β].

export const KNOTS_START = 4;

/** Where an action lies, in units of the spacing from the first knot. */
export function placeOf(packed: ArrayLike<number>, action: number): number {
  return (action - packed[2]) / packed[3];
}

export function logWeightOf(packed: ArrayLike<number>, action: number): number {
  if (packed.length === 1) return -packed[0] * action;
  const place = placeOf(packed, action);
  const last = packed.length - KNOTS_START - 1;
  if (place <= 0) return packed[KNOTS_START] - packed[0] * packed[3] * place;
  if (place >= last) return packed[KNOTS_START + last] - packed[1] * packed[3] * (place - last);
  const knot = KNOTS_START + Math.floor(place);
  return packed[knot] + (place % 1) * (packed[knot + 1] - packed[knot]);
}
