// The library is loaded on demand, as `mcmc run` solves no equations and must start quickly.
import { createRequire } from 'node:module';
import type * as Library from 'ml-matrix';

/** Factorises once, for any number of right-hand sides. With more rows than columns, it fits by least squares. */
export function solverOf(rows: readonly ArrayLike<number>[]): (right: ArrayLike<number>) => number[] {
  const { LuDecomposition, Matrix, QrDecomposition } = createRequire(import.meta.url)(
    'ml-matrix',
  ) as typeof Library;
  const matrix = new Matrix(rows);
  const factors = matrix.isSquare() ? new LuDecomposition(matrix) : new QrDecomposition(matrix);
  return (right) => factors.solve(Matrix.columnVector(right)).to1DArray();
}
