// The exact dynamics of 2D orders under single swaps, as a distribution over all permutations.
import { action2d, countPermutation, permutations } from '../../helpers/enumeration.js';

export function masterEquation(n, epsilon) {
  const states = [...permutations(n)];
  const indexOf = new Map(states.map((state, k) => [state.join(), k]));
  const counts = states.map(countPermutation);
  const actions = counts.map(({ abundances }) => action2d(n, abundances, epsilon));
  const pairs = states[0].flatMap((_, i) => states[0].slice(0, i).map((__, j) => [i, j]));
  const neighbours = states.map((state) =>
    pairs.map(([i, j]) => indexOf.get(state.with(i, state[j]).with(j, state[i]).join())),
  );

  /** One proposal: any pair, or to hold, each as likely. */
  function step(chances, beta) {
    const next = chances.slice();
    neighbours.forEach((others, from) => {
      for (const to of others) {
        const flow =
          (chances[from] * Math.min(1, Math.exp(-beta * (actions[to] - actions[from])))) / (pairs.length + 1);
        next[from] -= flow;
        next[to] += flow;
      }
    });
    return next;
  }
  const mean = (chances, values) => chances.reduce((sum, chance, k) => sum + chance * values[k], 0);
  return {
    actions,
    values: {
      action: actions,
      links: counts.map(({ links }) => links),
      height: counts.map(({ height }) => height),
    },
    only: (state) => states.map((other) => Number(other.join() === state.join())),
    uniform: states.map(() => 1 / states.length),
    mean,
    /** The distribution after each sweep, and before the first. `absorb` may take chance out after a sweep. */
    evolve(start, betas, steps, absorb = (chances) => chances) {
      const all = [start];
      for (const beta of betas)
        all.push(absorb(Array.from({ length: steps }).reduce((chances) => step(chances, beta), all.at(-1))));
      return all;
    },
  };
}
