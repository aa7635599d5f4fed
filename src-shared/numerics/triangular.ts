/**
 * The R factor of a QR decomposition, built a block of rows at a time. A fit keeps one factor for each
 * group of rows, so leaving a group out costs a merge of small factors and no second pass over the data.
 */

/** Upper triangular, by rows. */
export type Factor = Float64Array[];

const BLOCK_ROWS = 512;
/** A block of each column, used again by every fit. */
const blockRoom: Float64Array[] = [];

function blockOf(columns: number): Float64Array[] {
  while (blockRoom.length < columns) blockRoom.push(new Float64Array(BLOCK_ROWS));
  return blockRoom;
}

interface Reflection {
  pivot: Float64Array;
  rows: number;
  head: number;
  norm: number;
}

export function emptyFactor(size: number): Factor {
  return Array.from({ length: size }, () => new Float64Array(size));
}

/** Reflects the column `j` of a block, whose top is in `top`. `head` and `norm` are those of the pivot's reflection. */
function reflectOne(
  top: Float64Array,
  columns: Float64Array[],
  j: number,
  { pivot, rows, head, norm }: Reflection,
): void {
  const a = columns[j];
  let product = head * top[j];
  for (let i = 0; i < rows; i++) product += pivot[i] * a[i];
  const scale = product / (norm * head);
  top[j] += scale * head;
  for (let i = 0; i < rows; i++) a[i] += scale * pivot[i];
}

/** The same for `j` and the column after it, in little more time than one takes. */
function reflectTwo(
  top: Float64Array,
  columns: Float64Array[],
  j: number,
  { pivot, rows, head, norm }: Reflection,
): void {
  const a = columns[j];
  const b = columns[j + 1];
  let productA = head * top[j];
  let productB = head * top[j + 1];
  for (let i = 0; i < rows; i++) {
    productA += pivot[i] * a[i];
    productB += pivot[i] * b[i];
  }
  const scaleA = productA / (norm * head);
  const scaleB = productB / (norm * head);
  top[j] += scaleA * head;
  top[j + 1] += scaleB * head;
  for (let i = 0; i < rows; i++) {
    const along = pivot[i];
    a[i] += scaleA * along;
    b[i] += scaleB * along;
  }
}

/** Folds `rows` rows, given as columns, into `factor` by Householder reflections. Overwrites both. */
function absorb(factor: Factor, columns: Float64Array[], rows: number): void {
  for (let k = 0; k < factor.length; k++) {
    const pivot = columns[k];
    let below = 0;
    for (let i = 0; i < rows; i++) below += pivot[i] * pivot[i];
    if (below === 0) continue;
    const diagonal = factor[k][k];
    const norm = (diagonal > 0 ? -1 : 1) * Math.sqrt(diagonal * diagonal + below);
    const reflection = { pivot, rows, head: diagonal - norm, norm };
    factor[k][k] = norm;
    let j = k + 1;
    for (; j + 1 < factor.length; j += 2) reflectTwo(factor[k], columns, j, reflection);
    if (j < factor.length) reflectOne(factor[k], columns, j, reflection);
  }
}

export function factorRows(columns: ArrayLike<number>[], start: number, end: number): Factor {
  const factor = emptyFactor(columns.length);
  const block = blockOf(columns.length);
  for (let first = start; first < end; first += BLOCK_ROWS) {
    const rows = Math.min(BLOCK_ROWS, end - first);
    for (let j = 0; j < columns.length; j++) {
      const from = columns[j];
      const to = block[j];
      if (from instanceof Float64Array) to.set(from.subarray(first, first + rows));
      else for (let i = 0; i < rows; i++) to[i] = from[first + i];
    }
    absorb(factor, block, rows);
  }
  return factor;
}

export function mergeFactors(a: Factor, b: Factor): Factor {
  const merged = a.map((row) => row.slice());
  const block = blockOf(b.length);
  for (let i = 0; i < b.length; i++) for (let j = 0; j < b.length; j++) block[j][i] = b[i][j];
  absorb(merged, block, b.length);
  return merged;
}

/** Solves R·x = b for the leading `b.length` rows and columns. */
export function backSubstitute(factor: Factor, b: number[]): number[] {
  const x = [...b];
  for (let k = x.length - 1; k >= 0; k--) {
    for (let j = k + 1; j < x.length; j++) x[k] -= factor[k][j] * x[j];
    x[k] /= factor[k][k];
  }
  return x;
}

/** The first of `count` columns that those before it explain to within rounding, or −1. */
export function dependentColumn(factor: Factor, count: number): number {
  for (let k = 0; k < count; k++) {
    if (!(Math.abs(factor[k][k]) > 1e-12 * Math.hypot(...factor.map((row) => row[k])))) return k;
  }
  return -1;
}
