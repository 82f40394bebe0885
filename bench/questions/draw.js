// Draws questions from the systems and the ranges of the calibration suite.
import seedrandom from 'seedrandom';
import { RANGES } from '../calibration/studies.js';
import { FAR, NEAR, SYSTEMS, betasOf } from '../calibration/systems.js';

/** Mostly as in the calibration suite, and once in ten the default. */
const OF_TRANSITIONS = [0.002, 0.005, 0.005, 0.01, 0.01, 0.01, 0.01, 0.02, 0.02, 0.02];

/** @typedef {{system: string, options: Record<string, any>}} Question */

/** @param {string} seed @param {number} count @returns {Question[]} */
export function drawQuestions(seed, count, largest = Infinity) {
  const random = seedrandom(seed);
  /** @template T @param {T[]} list */
  const oneOf = (list) => list[Math.floor(random() * list.length)];
  const names = Object.entries(SYSTEMS).flatMap(([name, { share, model }]) =>
    Array(model.n <= largest ? share : 0).fill(name),
  );
  return Array.from({ length: count }, (_, k) => {
    const system = oneOf(names);
    const { model, long } = SYSTEMS[system];
    const common = { ...model, seed: `${seed}-${k}` };
    if (random() < 1 / 3) return { system, options: { ...common, precision: oneOf(OF_TRANSITIONS) } };
    // Long runs give no truth at negative β.
    const ranges = Object.entries(RANGES).flatMap(([name, range]) =>
      range && !(long && name === 'signed') ? [range] : [],
    );
    const single = [oneOf([...NEAR, ...FAR, ...(long ? [] : [-5, -1, -0.5, 1000])])];
    const beta = betasOf(SYSTEMS[system], random() < 0.6 ? oneOf(ranges) : single);
    const observables = random() < 0.2 ? [oneOf(['action_variance', 'specific_heat'])] : [];
    return { system, options: { ...common, beta, observables, precision: oneOf([0.01, 0.01, 0.02]) } };
  });
}
