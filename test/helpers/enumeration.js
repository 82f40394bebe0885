// Plain, slow and independent of the product: the yardstick for what is right.
// @ts-nocheck: the calibration in bench/ imports it.

export function* permutations(n, prefix = []) {
  if (prefix.length === n) yield prefix;
  for (let value = 0; value < n; value++) {
    if (!prefix.includes(value)) yield* permutations(n, [...prefix, value]);
  }
}

/** Of any naturally labelled order: n - 1 abundances, relations, links and height. */
export function countOrder(n, precedes) {
  const abundances = Array(n - 1).fill(0);
  const depth = Array(n).fill(1);
  let relations = 0;
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < j; i++) {
      if (!precedes(i, j)) continue;
      let between = 0;
      for (let k = i + 1; k < j; k++) if (precedes(i, k) && precedes(k, j)) between++;
      abundances[between]++;
      relations++;
      depth[j] = Math.max(depth[j], depth[i] + 1);
    }
  }
  return { abundances, relations, links: abundances[0], height: Math.max(...depth) };
}

export const countPermutation = (values) => countOrder(values.length, (i, j) => values[i] < values[j]);

/** The 2D action in the bd convention, as the paper writes it. */
export function action2d(n, abundances, epsilon) {
  if (epsilon === 1) return 2 * (n - 2 * abundances[0] + 4 * (abundances[1] ?? 0) - 2 * (abundances[2] ?? 0));
  const ratio = epsilon / (1 - epsilon);
  const f = (m) => (1 - epsilon) ** m * (1 - 2 * ratio * m + (ratio * ratio * m * (m - 1)) / 2);
  return 2 * epsilon * (n - 2 * epsilon * abundances.reduce((sum, count, m) => sum + count * f(m), 0));
}

/** Enumerates all n! 2D orders once, and returns their exact canonical means as a function of β. */
export function exact2dOrders(n, epsilon) {
  const states = Array.from(permutations(n), (values) => {
    const counts = countPermutation(values);
    const fraction = counts.relations / ((n * (n - 1)) / 2);
    return { ...counts, action: action2d(n, counts.abundances, epsilon), ordering_fraction: fraction };
  });
  return (beta) => {
    const weights = states.map(({ action }) => Math.exp(-beta * action));
    const total = weights.reduce((sum, weight) => sum + weight);
    const mean = (value) => states.reduce((sum, state, k) => sum + weights[k] * value(state), 0) / total;
    const names = ['action', 'ordering_fraction', 'links', 'height'];
    const means = Object.fromEntries(names.map((name) => [name, mean((state) => state[name])]));
    return { ...means, action_variance: mean(({ action }) => (action - means.action) ** 2) };
  };
}

/** Σ s s over the links of a 2D order, from the definition of a link. */
export function linkSum(values, spins) {
  let sum = 0;
  for (let j = 0; j < values.length; j++) {
    for (let i = 0; i < j; i++) {
      const holds = (value, k) => k > i && k < j && values[i] < value && value < values[j];
      if (values[i] < values[j] && !values.some(holds)) sum += spins[i] * spins[j];
    }
  }
  return sum;
}

/** All n! 2^n 2D orders with spins, each with its counts, Σ s s and magnetization. */
export function allSpinStates(n) {
  return Array.from(permutations(n)).flatMap((values) => {
    const counts = countPermutation(values);
    return Array.from({ length: 2 ** n }, (_, bits) => {
      const spins = values.map((_, k) => ((bits >> k) & 1 ? 1 : -1));
      const magnetization = Math.abs(spins.reduce((sum, spin) => sum + spin)) / n;
      return { ...counts, linkSum: linkSum(values, spins), magnetization };
    });
  });
}

/** Their exact canonical means, as a function of β. `scale` is 2 for the surya convention. */
export function exactIsing(n, epsilon, coupling, scale = 1) {
  const levels = new Map();
  for (const { abundances, linkSum, magnetization, links, height } of allSpinStates(n)) {
    const [geometry_action, spin_action] = [scale * action2d(n, abundances, epsilon), coupling * linkSum];
    const level = {
      action: geometry_action + spin_action,
      geometry_action,
      spin_action,
      magnetization,
      links,
      height,
    };
    const key = Object.values(level).join();
    levels.set(key, { level, states: (levels.get(key)?.states ?? 0) + 1 });
  }
  const all = [...levels.values()];
  return (beta) => {
    const weights = all.map(({ level, states }) => states * Math.exp(-beta * level.action));
    const total = weights.reduce((sum, weight) => sum + weight);
    const mean = (value) => all.reduce((sum, { level }, k) => sum + weights[k] * value(level), 0) / total;
    const means = Object.fromEntries(
      Object.keys(all[0].level).map((name) => [name, mean((level) => level[name])]),
    );
    const [second, fourth] = [2, 4].map((power) => mean(({ magnetization }) => magnetization ** power));
    return {
      means: { ...means, action_variance: mean(({ action }) => (action - means.action) ** 2) },
      susceptibility: n * (second - means.magnetization ** 2),
      magnetization_binder: 1 - fourth / (3 * second ** 2),
    };
  };
}
