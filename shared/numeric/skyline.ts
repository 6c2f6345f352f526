/** Residuals that depend on the same few unknowns, gathered to be added at once. */
export class Residuals {
  count = 0;
  /** For each, its row of the Jacobian and then its error, all times the square root of its weight. */
  readonly cells: Float64Array;

  constructor(
    readonly unknowns: number,
    capacity: number,
  ) {
    this.cells = new Float64Array((unknowns + 1) * capacity);
  }

  /** The sum of the products of two columns. */
  dot(a: number, b: number): number {
    const { cells } = this;
    const stride = this.unknowns + 1;
    let sum = 0;
    for (let at = 0, end = stride * this.count; at < end; at += stride) sum += cells[at + a] * cells[at + b];
    return sum;
  }
}

/** Least squares by normal equations in skyline storage: banded, but for the last few rows of a closed chain. */
export class Skyline {
  /** The right-hand side, and after `solve` the solution. */
  readonly values: Float64Array;
  private readonly cells: Float64Array;
  /** By row: cell (row, column) is at `offsets[row] + column`. */
  private readonly offsets: Int32Array;

  /** Takes the first column that is used in each row. */
  constructor(private readonly firsts: readonly number[]) {
    this.offsets = new Int32Array(firsts.length);
    let size = 0;
    for (let row = 0; row < firsts.length; row++) {
      this.offsets[row] = size - firsts[row];
      size += row - firsts[row] + 1;
    }
    this.cells = new Float64Array(size);
    this.values = new Float64Array(firsts.length);
  }

  clear(): void {
    this.cells.fill(0);
    this.values.fill(0);
  }

  /** Takes the equations of a system of the same shape. Solving spends them. */
  copy({ cells, values }: Skyline): void {
    this.cells.set(cells);
    this.values.set(values);
  }

  /** Adds a residual, `error`, with its row of the Jacobian for the unknowns from `first` on. */
  addRow(first: number, jacobian: ArrayLike<number>, error: number, weight: number): void {
    const { cells, offsets, values } = this;
    for (let i = 0; i < jacobian.length; i++) {
      const scaled = weight * jacobian[i];
      if (scaled === 0) continue;
      values[first + i] -= scaled * error;
      for (let j = 0, cell = offsets[first + i] + first; j <= i; j++) cells[cell + j] += scaled * jacobian[j];
    }
  }

  /** As `addRow` for each of many, but faster. Unknowns on which none of them depends cost next to nothing. */
  addRows(first: number, residuals: Residuals): void {
    const { cells, offsets, values } = this;
    for (let i = 0, used = 0; i < residuals.unknowns; i++) {
      const square = residuals.dot(i, i);
      if (square === 0) continue;
      const cell = offsets[first + i] + first;
      cells[cell + i] += square;
      values[first + i] -= residuals.dot(i, residuals.unknowns);
      for (let j = 0; j < i; j++) if (used & (1 << j)) cells[cell + j] += residuals.dot(i, j);
      used |= 1 << i;
    }
  }

  /** As `addRow`, for an error that depends on two groups of unknowns, which may overlap. */
  addLink(
    a: number,
    jacobianA: ArrayLike<number>,
    b: number,
    jacobianB: ArrayLike<number>,
    error: number,
    weight: number,
  ): void {
    const { cells, offsets } = this;
    this.addRow(a, jacobianA, error, weight);
    this.addRow(b, jacobianB, error, weight);
    for (let i = 0, row = b; i < jacobianB.length; i++, row++) {
      const scaled = weight * jacobianB[i];
      if (scaled === 0) continue;
      for (let j = 0, column = a; j < jacobianA.length; j++, column++) {
        if (column < row) cells[offsets[row] + column] += scaled * jacobianA[j];
        else cells[offsets[column] + row] += (column === row ? 2 : 1) * scaled * jacobianA[j];
      }
    }
  }

  /** Adds a residual that draws one unknown toward `value`. */
  pull(unknown: number, value: number, weight: number): void {
    this.cells[this.offsets[unknown] + unknown] += weight;
    this.values[unknown] += weight * value;
  }

  /** Levenberg–Marquardt damping: the diagonal grows by this share. */
  damp(share: number): void {
    for (let row = 0; row < this.offsets.length; row++) this.cells[this.offsets[row] + row] *= 1 + share;
  }

  /**
   * By Cholesky's method. An unknown on which nothing depends comes out as 0. Returns the fall in the squared error
   * that the linear model expects.
   */
  solve(): number {
    let gain = 0;
    const { cells, offsets, firsts, values } = this;
    for (let row = 0; row < firsts.length; row++) {
      const at = offsets[row];
      for (let column = firsts[row]; column <= row; column++) {
        const other = offsets[column];
        let sum = cells[at + column];
        for (let k = Math.max(firsts[row], firsts[column]); k < column; k++) sum -= cells[at + k] * cells[other + k];
        if (column === row) cells[at + row] = sum > 0 ? Math.sqrt(sum) : Infinity;
        else {
          cells[at + column] = sum / cells[other + column];
          values[row] -= cells[at + column] * values[column];
        }
      }
      values[row] /= cells[at + row];
      gain += values[row] * values[row];
    }
    for (let row = firsts.length - 1; row >= 0; row--) {
      values[row] /= cells[offsets[row] + row];
      for (let k = firsts[row]; k < row; k++) values[k] -= cells[offsets[row] + k] * values[row];
    }
    return gain;
  }
}
