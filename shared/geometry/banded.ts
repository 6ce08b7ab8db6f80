import { columns } from './polyline.js';

/** Fill-in along a cyclic matrix's last rows dies away; below this it is dropped, before it turns denormal and slow. */
const NEGLIGIBLE = 1e-150;

/**
 * A symmetric matrix whose entries lie within `bandwidth` of the diagonal, counted round the corner if it is
 * cyclic. Only the lower triangle is kept. A cyclic matrix keeps its last `bandwidth` rows whole, which is all
 * the room that its Cholesky factor needs, so time and memory are linear in the size for both kinds.
 */
export class BandedMatrix {
  /** Entry (row, column), with column ≤ row, is `values[rowStart(row) + column]`. */
  readonly values: Float64Array;
  private readonly firstWholeRow: number;

  constructor(
    readonly size: number,
    readonly bandwidth: number,
    readonly cyclic: boolean,
  ) {
    this.firstWholeRow = cyclic ? Math.max(0, size - bandwidth) : size;
    this.values = columns(1, this.firstWholeRow * (bandwidth + 1) + (size - this.firstWholeRow) * size)[0];
  }

  rowStart(row: number): number {
    const { firstWholeRow, bandwidth } = this;
    if (row < firstWholeRow) return (row + 1) * bandwidth;
    return firstWholeRow * (bandwidth + 1) + (row - firstWholeRow) * this.size;
  }

  firstColumn(row: number): number {
    return row < this.firstWholeRow ? Math.max(0, row - this.bandwidth) : 0;
  }

  /** Where an entry of either triangle is kept in `values`; -1 if it is outside the band. */
  indexOf(row: number, column: number): number {
    if (column > row) return this.indexOf(column, row);
    return column < this.firstColumn(row) ? -1 : this.rowStart(row) + column;
  }

  /**
   * Overwrites `vector` with the solution of matrix · solution = vector, and the matrix with its Cholesky factor.
   * False, with both spoilt, if the matrix is not positive definite. A smaller `size` solves the leading rows alone.
   */
  solve(vector: Float64Array, size = this.size): boolean {
    const { values } = this;
    for (let row = 0; row < size; row++) {
      const start = this.rowStart(row);
      let first = this.firstColumn(row);
      // The factor has the same leading zeros as the row, so they cost nothing.
      while (first < row && values[start + first] === 0) first++;
      let pivot = values[start + row];
      let forward = vector[row];
      for (let column = first; column < row; column++) {
        const other = this.rowStart(column);
        let sum = values[start + column];
        for (let k = Math.max(first, this.firstColumn(column)); k < column; k++) {
          sum -= values[start + k] * values[other + k];
        }
        const entry = Math.abs(sum) < NEGLIGIBLE ? 0 : sum / values[other + column];
        values[start + column] = entry;
        pivot -= entry * entry;
        forward -= entry * vector[column];
      }
      if (!(pivot > 0)) return false;
      values[start + row] = Math.sqrt(pivot);
      vector[row] = forward / values[start + row];
    }
    for (let row = size - 1; row >= 0; row--) {
      const start = this.rowStart(row);
      const solved = (vector[row] /= values[start + row]);
      for (let k = this.firstColumn(row); k < row; k++) vector[k] -= values[start + k] * solved;
    }
    return true;
  }
}
