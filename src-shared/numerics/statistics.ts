/** Descriptive statistics. Inputs hold no NaN unless a function says so; an empty input gives NaN. */

export type Numbers = ArrayLike<number>;

/**
 * A loop that has met several kinds of array runs several times slower, so the busiest see only this one.
 * So does one that asks a typed array for its length at every turn.
 */
function asColumn(values: Numbers): Float64Array {
  return values instanceof Float64Array ? values : new Float64Array(values);
}

export function sum(numbers: Numbers): number {
  const values = asColumn(numbers);
  const { length } = values;
  let total = 0;
  for (let i = 0; i < length; i++) total += values[i];
  return total;
}

export function mean(values: Numbers): number {
  return sum(values) / values.length;
}

/** The sample covariance, with n − 1. */
export function covariance(first: Numbers, second: Numbers): number {
  const [a, b] = [asColumn(first), asColumn(second)];
  const meanA = mean(a);
  const meanB = first === second ? meanA : mean(b);
  const { length } = a;
  let total = 0;
  for (let i = 0; i < length; i++) total += (a[i] - meanA) * (b[i] - meanB);
  return length ? total / (length - 1) : NaN;
}

export function standardDeviation(values: Numbers): number {
  return Math.sqrt(covariance(values, values));
}

export function correlation(a: Numbers, b: Numbers): number {
  return covariance(a, b) / (standardDeviation(a) * standardDeviation(b));
}

/** Passes over NaN. */
export function extent(numbers: Numbers): { min: number; max: number } {
  const values = asColumn(numbers);
  let min = Infinity;
  let max = -Infinity;
  const { length } = values;
  for (let i = 0; i < length; i++) {
    const value = values[i];
    if (value < min) min = value;
    if (value > max) max = value;
  }
  if (min > max) min = max = NaN;
  return { min, max };
}

/** Copies the finite values to the start of `room`, and gives their count. */
function copyFinite(values: Numbers, room: Float64Array): number {
  const { length } = values;
  room.set(values);
  let count = 0;
  while (count < length && Number.isFinite(room[count])) count++;
  for (let i = count; i < length; i++) if (Number.isFinite(room[i])) room[count++] = room[i];
  return count;
}

/** A copy without NaN and infinities. */
export function finite(values: Numbers): Float64Array {
  const room = new Float64Array(values.length);
  return room.subarray(0, copyFinite(values, room));
}

/** A month's analysis takes some 100,000 medians, and making room for each would cost more than finding it. */
const SORTING_ROOM = new Float64Array(2 ** 15);

const FEW_ROWS = 24;

const roomFor = ({ length }: Numbers): Float64Array =>
  length <= SORTING_ROOM.length ? SORTING_ROOM : new Float64Array(length);

/** Hoare's selection: reorders the first `count` values so that none before `rank` is larger, and none after it smaller. */
function placeRank(values: Float64Array, count: number, rank: number): void {
  let left = 0;
  let right = count - 1;
  while (left < right) {
    const pivot = values[rank];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < rank) left = i;
    if (rank < i) right = j;
  }
}

function quantileInPlace(copy: Float64Array, count: number, probability: number): number {
  if (!count) return NaN;
  const position = probability * (count - 1);
  const rank = Math.floor(position);
  placeRank(copy, count, rank);
  if (position === rank) return copy[rank];
  let next = Infinity;
  for (let i = rank + 1; i < count; i++) if (copy[i] < next) next = copy[i];
  return copy[rank] + (position - rank) * (next - copy[rank]);
}

/** Interpolated between order statistics (type 7 of Hyndman and Fan, 1996). Passes over NaN. */
export function quantile(values: Numbers, probability: number): number {
  const copy = roomFor(values);
  return quantileInPlace(copy, copyFinite(values, copy), probability);
}

export function median(values: Numbers): number {
  return quantile(values, 0.5);
}

/** The median of the rows from `start` up to `end`. For a few rows, making a view of them would cost more. */
export function medianWithin(values: Float64Array, start: number, end: number): number {
  if (end - start > FEW_ROWS) return median(values.subarray(start, end));
  const sorted = SORTING_ROOM;
  let count = 0;
  for (let row = start; row < end; row++) {
    const value = values[row];
    if (!Number.isFinite(value)) continue;
    let place = count++;
    for (; place > 0 && sorted[place - 1] > value; place--) sorted[place] = sorted[place - 1];
    sorted[place] = value;
  }
  if (!count) return NaN;
  const low = sorted[(count - 1) >> 1];
  return low + 0.5 * (sorted[count >> 1] - low);
}

/** The median absolute deviation, scaled to a normal distribution's standard deviation. */
export function robustDeviation(values: Numbers): number {
  const copy = roomFor(values);
  const count = copyFinite(values, copy);
  const centre = quantileInPlace(copy, count, 0.5);
  for (let i = 0; i < count; i++) copy[i] = Math.abs(copy[i] - centre);
  return 1.4826 * quantileInPlace(copy, count, 0.5);
}

/** Quartiles, with whiskers at the 2.5th and 97.5th percentiles. */
export function boxSummary(values: Numbers): {
  low: number;
  q1: number;
  median: number;
  q3: number;
  high: number;
} {
  const copy = roomFor(values);
  const count = copyFinite(values, copy);
  const [low, q1, middle, q3, high] = [0.025, 0.25, 0.5, 0.75, 0.975].map((p) =>
    quantileInPlace(copy, count, p),
  );
  return { low, q1, median: middle, q3, high };
}

/** Counts in `bins` equal bins over the values' range, and the bins' centres. */
export function histogram(
  values: Numbers,
  bins: number,
  range = extent(values),
): { x: number[]; y: number[] } {
  const width = (range.max - range.min) / bins || 1;
  const y = new Array<number>(bins).fill(0);
  for (let i = 0; i < values.length; i++) {
    if (values[i] >= range.min && values[i] <= range.max)
      y[Math.min(bins - 1, Math.floor((values[i] - range.min) / width))]++;
  }
  return { x: y.map((_, bin) => range.min + (bin + 0.5) * width), y };
}

/** A new column from a function of the row. A loop of its own is faster still, where that counts. */
export function column(length: number, valueAt: (row: number) => number): Float64Array {
  const values = new Float64Array(length);
  for (let row = 0; row < length; row++) values[row] = valueAt(row);
  return values;
}

/** a − b, row by row. */
export function difference(a: Float64Array, b: Float64Array): Float64Array {
  const { length } = a;
  const values = new Float64Array(length);
  for (let row = 0; row < length; row++) values[row] = a[row] - b[row];
  return values;
}

/** To whole numbers. */
export function rounded(numbers: Float64Array): Float64Array {
  const { length } = numbers;
  const values = new Float64Array(length);
  for (let row = 0; row < length; row++) values[row] = Math.round(numbers[row]);
  return values;
}

/** Whether each value is above the one before. */
export function isRising(values: Float64Array): boolean {
  const { length } = values;
  let row = 1;
  while (row < length && values[row] > values[row - 1]) row++;
  return row >= length;
}

/** A NaN equals nothing. */
export function areEqual(a: Float64Array, b: Float64Array): boolean {
  const { length } = a;
  let row = 0;
  while (row < length && a[row] === b[row]) row++;
  return row === length && length === b.length;
}

/** The mean of several columns, row by row. A row that one of them lacks is missing. */
export function meanColumn(columns: Float64Array[]): Float64Array {
  if (columns.length === 1) return columns[0];
  const { length } = columns[0];
  const means = new Float64Array(length);
  for (const values of columns) for (let i = 0; i < length; i++) means[i] += values[i] / columns.length;
  return means;
}

export function columnFrom<Item>(items: Item[], valueOf: (item: Item) => number): Float64Array {
  return column(items.length, (i) => valueOf(items[i]));
}

/** At most `most` of the items, from all parts of the list. */
export function evenlySpread<Item>(items: ArrayLike<Item>, most: number): Item[] {
  const count = Math.min(items.length, most);
  return Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]);
}

/** As evenlySpread, for a long list of rows. */
export function spreadRows(rows: Int32Array, most: number): Int32Array {
  const spread = new Int32Array(Math.min(rows.length, most));
  for (let i = 0; i < spread.length; i++) spread[i] = rows[Math.floor((i * rows.length) / spread.length)];
  return spread;
}

export function valuesAt(values: Numbers, rows: Numbers): Float64Array {
  const { length } = rows;
  const picked = new Float64Array(length);
  // The same loop twice, so that the one for long columns meets no other kind of array.
  if (values instanceof Float64Array && rows instanceof Int32Array)
    for (let i = 0; i < length; i++) picked[i] = values[rows[i]];
  else for (let i = 0; i < length; i++) picked[i] = values[rows[i]];
  return picked;
}
