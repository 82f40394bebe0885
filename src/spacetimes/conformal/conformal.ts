// A flat diamond or box under any conformal factor Ω: the flat causal relation, with the volume element Ω^dim.
import { existsSync } from 'node:fs';
import { once } from 'es-toolkit/function';
import { isEqual } from 'es-toolkit/predicate';
import * as v from 'valibot';
import { InputError } from '../../support/errors.js';
import { option } from '../../support/options.js';
import { oneOf, positiveNumber, spelled } from '../../support/validation.js';
import { centreOf, type Bounds } from '../bounds.js';
import { flatBlock } from '../minkowski-box.js';
import type { FactorGrid } from '../scale-factor.js';
import type { ByPoints, Region, SpacetimeFamily } from '../spacetime.js';
import { checkGrid } from './grid.js';
import { tabulate, type FactorFunction } from './tabulate.js';
import { samplerOf, volumeOf } from './volume.js';

const factorSchema = v.custom<string | FactorFunction | FactorGrid>(
  (value) =>
    ['string', 'function'].includes(typeof value) ||
    (Array.isArray((value as FactorGrid | null)?.axes) && Array.isArray((value as FactorGrid).values)),
  'a file, a function or a grid {axes, values} of two arrays',
);

const options = {
  conformalFactor: option(
    spelled(factorSchema, { syntax: 'path' }),
    'a file with a grid: time, the place, and the factor there',
  ),
  shape: option(
    oneOf(['diamond', 'box']),
    'the largest diamond in the middle of that grid, or all of it',
    'diamond',
  ),
  aspect: option(positiveNumber, "the width of a function's box, for a height of 1 (default 1)"),
};

function boundsIn({ axes }: FactorGrid, shape: Bounds['shape']): Bounds {
  const box = { shape, lower: axes.map((knots) => knots[0]), upper: axes.map((knots) => knots.at(-1)!) };
  if (shape === 'box') return box;
  const radius = Math.min(...box.lower.map((least, axis) => box.upper[axis] - least)) / 2;
  const [lower, upper] = [-1, 1].map((sign) => centreOf(box).map((middle) => middle + sign * radius));
  return { shape, lower, upper };
}

function regionOf(grid: FactorGrid, shape: Bounds['shape']): Pick<Region, 'bounds' | 'volume'> & ByPoints {
  const bounds = boundsIn(grid, shape);
  const sampler = once(() => samplerOf(grid, bounds));
  return {
    bounds,
    volume: volumeOf(grid, bounds),
    sample: (random, out, offset) => sampler()(random, out, offset),
  };
}

/** A study builds its spacetime for each chain, and a large grid takes a moment. */
let latest: { grid: FactorGrid; shape: string; region: ReturnType<typeof regionOf> } | undefined;

export const conformal: SpacetimeFamily<typeof options> = {
  options,
  geometry: (dim) => ({ space: 'flat', dim }),
  async load(given, dim) {
    const path = given.conformalFactor;
    if (typeof path !== 'string') return given;
    if (!existsSync(path))
      throw new InputError(
        `conformalFactor must be a file, and ${path} does not exist; only the library takes a formula`,
      );
    return { ...given, conformalFactor: (await import('./grid-file.js')).readFactorGrid(path, dim) };
  },
  create(dim, { conformalFactor: factor, shape, aspect }) {
    if (factor === undefined)
      throw new InputError('the spacetime conformal needs conformalFactor: a file, a function or a grid');
    if (typeof factor === 'string') throw new InputError('createSpacetime reads no file; use loadSpacetime');
    if (aspect !== undefined && (typeof factor !== 'function' || shape !== 'box'))
      throw new InputError("aspect applies only to a function's box; a grid has its own extent");
    const width = aspect ?? 1;
    const grid =
      typeof factor === 'function'
        ? tabulate(factor, { ...flatBlock(dim, -width / 2, width).bounds, shape })
        : factor;
    checkGrid(grid, dim);
    if (latest?.shape !== shape || !isEqual(latest.grid, grid)) {
      const own = structuredClone(grid);
      latest = { grid: own, shape, region: regionOf(own, shape) };
    }
    return {
      ...latest.region,
      parameters: { conformalFactor: grid, shape },
      geometry: { space: 'flat', dim },
      // A grid does not fix the curvature.
      continuumAction: null,
      scaleLaw: { kind: 'grid', ...grid },
    };
  },
};
