/** Consecutive rows, from `start` up to but not including `end`. */
export interface Group {
  start: number;
  end: number;
}

/** Splits rows wherever `startsGroup` holds for a row after the first. */
export function splitGroups(length: number, startsGroup: (row: number) => boolean): Group[] {
  const groups: Group[] = [];
  let start = 0;
  for (let row = 1; row <= length; row++) {
    if (row < length && !startsGroup(row)) continue;
    groups.push({ start, end: row });
    start = row;
  }
  return groups;
}

/** The stretches of at least `least` rows that hold one value. */
export function stretchesOfEqual(values: Float64Array | Uint16Array, least = 1): Group[] {
  const stretches: Group[] = [];
  const { length } = values;
  for (let start = 0; start + least <= length;) {
    // Looking back from where the shortest stretch would end passes over most rows of a signal that changes.
    const last = start + least - 1;
    const value = values[last];
    let first = last;
    while (first > start && values[first - 1] === value) first--;
    let end = last + 1;
    if (first === start) {
      while (end < length && values[end] === value) end++;
      stretches.push({ start, end });
    }
    start = first === start ? end : first;
  }
  return stretches;
}

/** The stretches of values that do not lie between `low` and `high`. NaN does not. */
export function stretchesOutside(values: Float64Array, low: number, high: number): Group[] {
  const stretches: Group[] = [];
  const { length } = values;
  for (let row = 0; row < length; row++) {
    const start = row;
    while (row < length && !(values[row] > low && values[row] < high)) row++;
    if (row > start) stretches.push({ start, end: row });
  }
  return stretches;
}

/** Splits rows by the slot of time that each falls in. Slots begin `shift` of their width before a multiple of it after `originMs`. */
export function groupsBySlot(timeMs: ArrayLike<number>, widthMs: number, originMs = 0, shift = 0): Group[] {
  const groups: Group[] = [];
  const { length } = timeMs;
  let start = 0;
  let current = Math.floor((timeMs[0] - originMs) / widthMs + shift);
  for (let row = 1; row < length; row++) {
    const slot = Math.floor((timeMs[row] - originMs) / widthMs + shift);
    if (slot === current) continue;
    groups.push({ start, end: row });
    start = row;
    current = slot;
  }
  return length ? [...groups, { start, end: length }] : groups;
}

export function groupsByGap(timeMs: ArrayLike<number>, gapS: number): Group[] {
  return splitGroups(timeMs.length, (row) => timeMs[row] - timeMs[row - 1] > 1000 * gapS);
}

/** Local solar days, which begin at midnight; or nights, which begin at noon. */
export function groupsBySolarDay(
  timeMs: ArrayLike<number>,
  longitudeDeg: number,
  unit: 'day' | 'night',
): Group[] {
  const shift = longitudeDeg / 360 - (unit === 'night' ? 0.5 : 0);
  return groupsBySlot(timeMs, 86_400_000, 0, shift);
}

export function equalBlocks(length: number, count: number): Group[] {
  const block = (row: number): number => Math.floor((row * count) / length);
  return splitGroups(length, (row) => block(row) !== block(row - 1));
}

const FEWEST_GROUPS = 5;

/**
 * The groups that a Type A uncertainty rests on: the natural ones (nights, series, cycles), or five
 * long blocks when there are fewer. A scrap under a tenth of the mean size joins its neighbour.
 * Blocks of one night share its error. Where that is the main one, `fewest` keeps fewer natural groups.
 */
export function independentGroups(natural: Group[], fewest = FEWEST_GROUPS): Group[] {
  const length = natural.at(-1)?.end ?? 0;
  const isScrap = ({ start, end }: Group): boolean => end - start < (0.1 * length) / natural.length;
  const groups: Group[] = [];
  for (const group of natural) {
    const last = groups.at(-1);
    if (last && (isScrap(last) || isScrap(group))) last.end = group.end;
    else groups.push({ ...group });
  }
  return groups.length >= fewest ? groups : equalBlocks(length, FEWEST_GROUPS);
}
