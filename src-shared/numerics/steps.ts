/** Finds where a series that should change smoothly jumps to a new level and stays there. */
import { groupsBySlot, splitGroups } from './groups.ts';
import { column, difference, extent, mean, median, medianWithin, robustDeviation } from './statistics.ts';

export interface Step {
  /** It happened between these two readings. */
  fromMs: number;
  toMs: number;
  /** The level after it less the level before. */
  size: number;
}

/** Some neighbouring readings, from `start` up to `end`, and their medians. */
interface Block {
  start: number;
  end: number;
  timeMs: number;
  level: number;
}

const DAY_MS = 86_400_000;

/** The blocks on each side that give a level, and the longest break that a trend can bridge, in blocks. */
const SIDE = 4;
const LONGEST_BREAK = 8;

/** A departure that is over within so many blocks is a shadow or a cleaning cloth, and no step. */
const LONGEST_EXCURSION = 12;

/** In robust standard deviations of the series' other changes. */
const CLEAR_OF_NOISE = 6;

/** The part of the least step that must come between two neighbouring blocks. */
const LEAST_JUMP = 0.9;

function blocksOf(timeMs: Float64Array, values: Float64Array, blockMs: number): Block[] {
  return groupsBySlot(timeMs, blockMs, timeMs[0])
    .map(({ start, end }) => ({
      start,
      end,
      timeMs: (timeMs[start] + timeMs[end - 1]) / 2,
      level: medianWithin(values, start, end),
    }))
    .filter(({ level }) => !Number.isNaN(level));
}

/** What happens between two neighbouring blocks, once the trend around them is taken out. */
interface Change {
  a: Block;
  b: Block;
  slope: number;
  jump: number;
  /** The blocks of its stretch, and the place of `b` among them. */
  blocks: Block[];
  place: number;
}

function changesWithin(blocks: Block[]): Change[] {
  const slopes = column(
    blocks.length - 1,
    (j) => (blocks[j + 1].level - blocks[j].level) / (blocks[j + 1].timeMs - blocks[j].timeMs),
  );
  return blocks.slice(1).map((b, before) => {
    const a = blocks[before];
    const place = before + 1;
    const slope = medianWithin(
      slopes,
      Math.max(0, place - 2 * SIDE),
      Math.min(slopes.length, place + 2 * SIDE - 1),
    );
    return { a, b, slope, jump: b.level - (a.level - slope * (a.timeMs - b.timeMs)), blocks, place };
  });
}

/** From the levels on each side. */
function sizeOf({ b, slope, blocks, place }: Change): number {
  const levelOf = ({ level, timeMs }: Block): number => level - slope * (timeMs - b.timeMs);
  const sides = [blocks.slice(Math.max(0, place - SIDE), place), blocks.slice(place, place + SIDE)];
  if (sides.some(({ length }) => length < SIDE - 1)) return 0;
  return median(sides[1].map(levelOf)) - median(sides[0].map(levelOf));
}

/** A quick bound on the jumps of `changesWithin`: no trend is steeper than the steepest change. */
function mayJump(blocks: Block[], least: number): boolean {
  let largest = 0;
  let steepest = 0;
  let longestMs = 0;
  for (let i = 1; i < blocks.length; i++) {
    const rise = Math.abs(blocks[i].level - blocks[i - 1].level);
    const runMs = blocks[i].timeMs - blocks[i - 1].timeMs;
    largest = Math.max(largest, rise);
    steepest = Math.max(steepest, rise / runMs);
    longestMs = Math.max(longestMs, runMs);
  }
  return !(largest + steepest * longestMs < least);
}

/** The changes that stand clear of the others, and after which the level stays. */
function suddenAmong(changes: Change[], least: number, blockMs: number): Change[] {
  const noise = robustDeviation(changes.map(({ jump }) => jump));
  return changes.filter(({ a, b, jump }, i) => {
    const chance = CLEAR_OF_NOISE * noise * Math.sqrt(Math.max(1, (b.timeMs - a.timeMs) / blockMs));
    if (!(Math.abs(jump) > Math.max(chance, LEAST_JUMP * least))) return false;
    const size = sizeOf(changes[i]);
    const isLargest = changes
      .slice(Math.max(0, i - 1), i + 2)
      .every((other, j) => other.jump / jump < 1 || j === Math.min(1, i));
    const lasts = jump / size > 0.45 && jump / size < 1.6;
    return isLargest && lasts && Math.abs(size) >= least;
  });
}

/** The reading, within two blocks, from which the new level holds. */
function locate(timeMs: Float64Array, values: Float64Array, { a, b, slope }: Change): number {
  const trend = (atMs: number): number => slope * (atMs - b.timeMs);
  const before = a.level - trend(a.timeMs);
  let [best, lowest, total] = [b.start, Infinity, 0];
  for (let i = a.start + 1; i < b.end; i++) {
    const value = values[i - 1] - trend(timeMs[i - 1]);
    total += Math.sign(Math.abs(value - before) - Math.abs(value - b.level)) || 0;
    if (total < lowest) [best, lowest] = [i, total];
  }
  return best;
}

function withoutExcursions(steps: Step[], blockMs: number): Step[] {
  const undoes = (a: Step, b: Step): boolean =>
    Math.abs(a.toMs - b.toMs) <= LONGEST_EXCURSION * blockMs &&
    Math.abs(a.size + b.size) < 0.5 * Math.max(Math.abs(a.size), Math.abs(b.size));
  return steps.filter((step) => !steps.some((other) => undoes(step, other)));
}

/** Across a night or another long break, the day after is set against the day before, hour by hour. */
function stepOverBreak(blocks: Block[], i: number, blockMs: number, least: number): number | undefined {
  let [first, end] = [i, i];
  while (blocks[first - 1]?.timeMs > blocks[i - 1].timeMs - DAY_MS) first--;
  while (blocks[end]?.timeMs < blocks[i].timeMs + DAY_MS) end++;
  const [before, after] = [blocks.slice(first, i), blocks.slice(i, end)];
  const slot = ({ timeMs }: Block): number => Math.floor((timeMs % DAY_MS) / blockMs);
  const earlier = new Map(before.map((block) => [slot(block), block.level]));
  const paired = after.map((block) => block.level - earlier.get(slot(block))!).filter(Number.isFinite);
  const changes = paired.length >= 3 * SIDE ? paired : [];
  const [a, b] = [before, after].map((side) => side.map(({ level }) => level));
  const size = changes.length ? mean(changes) : mean(b) - mean(a);
  if (Math.abs(size) < least) return undefined;
  const noise = changes.length
    ? robustDeviation(changes)
    : Math.hypot(robustDeviation(a), robustDeviation(b));
  const typical = changes.length ? median(changes) : median(b) - median(a);
  const isClear = Math.min(a.length, b.length) >= 2 * SIDE && Math.abs(typical) > CLEAR_OF_NOISE * noise;
  const lesser = Math.abs(size) < Math.abs(typical) ? size : typical;
  return isClear && Math.abs(lesser) >= least ? lesser : undefined;
}

/**
 * The steps of at least `least`, largest first. Times rise, and NaN is passed over. The series is read in
 * blocks of `blockS` or three readings, and a step needs three blocks on each side. Levels also differ
 * from one day to the next, so across a long break only the largest step counts, from twice `least`.
 */
export function findSteps(timeMs: Float64Array, values: Float64Array, least: number, blockS = 300): Step[] {
  const intervalMs = median(difference(timeMs.subarray(1, 2000), timeMs));
  const blockMs = Math.max(1000 * blockS, 3 * intervalMs || 0);
  const all = blocksOf(timeMs, values, blockMs);
  const stretches = splitGroups(
    all.length,
    (i) => all[i].timeMs - all[i - 1].timeMs > LONGEST_BREAK * blockMs,
  );
  const between = (i: number, size: number): Step => ({ fromMs: timeMs[i - 1], toMs: timeMs[i], size });
  const parts = stretches.map(({ start, end }) => all.slice(start, end));
  const changes = parts.some((part) => mayJump(part, LEAST_JUMP * least)) ? parts.flatMap(changesWithin) : [];
  const sudden = suddenAmong(changes, least, blockMs).map((change) =>
    between(locate(timeMs, values, change), sizeOf(change)),
  );
  const largestFirst = (a: Step, b: Step): number => Math.abs(b.size) - Math.abs(a.size);
  const lasting = withoutExcursions(sudden, blockMs).sort(largestFirst);
  const { min, max } = extent(all.map(({ level }) => level));
  if (lasting.length || max - min < 2 * least) return lasting;
  return stretches
    .slice(1)
    .flatMap(({ start }) => {
      const size = stepOverBreak(all, start, blockMs, 2 * least);
      return size === undefined ? [] : between(all[start].start, size);
    })
    .sort(largestFirst)
    .slice(0, 1);
}

/** How far another series jumps at a step, less its own trend. NaN when the step lies in a long break. */
export function jumpAt(timeMs: Float64Array, values: Float64Array, { fromMs, toMs }: Step): number {
  const at = timeMs.indexOf(toMs);
  const reachMs = Math.max(600_000, 4 * (timeMs[at + 1] - toMs));
  if (!(toMs - fromMs <= 3 * reachMs)) return NaN;
  const side = (from: number, to: number): { timeMs: number; level: number } => {
    const within = (_: number, i: number): boolean => timeMs[i] >= from && timeMs[i] <= to;
    return { timeMs: mean(timeMs.filter(within)), level: median(values.filter(within)) };
  };
  const [a, b, c, d] = [
    side(fromMs - 2 * reachMs, fromMs - reachMs),
    side(fromMs - reachMs, fromMs),
    side(toMs, toMs + reachMs),
    side(toMs + reachMs, toMs + 2 * reachMs),
  ];
  const slope = (b.level - a.level + d.level - c.level) / (b.timeMs - a.timeMs + d.timeMs - c.timeMs);
  return c.level - b.level - slope * (c.timeMs - b.timeMs);
}
