/** Each quick way of working something out is held against the plain way. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  groupsBySlot,
  splitGroups,
  stretchesOfEqual,
  stretchesOutside,
} from '../../../src-shared/numerics/groups.ts';
import { fitLinear, ones } from '../../../src-shared/numerics/least-squares.ts';
import { seededRandom } from '../../../src-shared/numerics/random.ts';
import { column, isRising, medianWithin } from '../../../src-shared/numerics/statistics.ts';
import { bestShift } from '../../../src-shared/procedures/toolkit/further-term.ts';
import { intervalMeans } from '../../../src-shared/series/align.ts';
import { typicalIntervalMs } from '../../../src-shared/series/clock.ts';
import { csvBytes } from '../../../src-shared/series/csv-bytes.ts';

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 400 });
const columnOf = (item) =>
  fc.array(item, { maxLength: 60, size: 'max' }).map((all) => Float64Array.from(all));
const fewValues = columnOf(fc.constantFrom(1, 1, 1, 1, 2, 3, NaN));

function plainMedian(values) {
  const sorted = [...values].filter(Number.isFinite).sort((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

test('stretches of one value, and of values outside a range', () =>
  holds(fewValues, fc.integer({ min: 1, max: 6 }), (values, least) => {
    const equal = splitGroups(values.length, (row) => values[row] !== values[row - 1]);
    expect(stretchesOfEqual(values, least)).toEqual(equal.filter(({ start, end }) => end - start >= least));
    const alike = splitGroups(values.length, (row) => (values[row] === 2) !== (values[row - 1] === 2));
    expect(stretchesOutside(values, 1, 3)).toEqual(alike.filter(({ start }) => values[start] !== 2));
  }));

test('slots of time, in whatever order the times come', () =>
  holds(columnOf(fc.integer({ min: -30, max: 30 })), (timeMs) => {
    const slot = (row) => Math.floor((timeMs[row] - 3 + 5) / 20);
    expect(groupsBySlot(timeMs, 20, 3, 0.25)).toEqual(
      splitGroups(timeMs.length, (row) => slot(row) !== slot(row - 1)),
    );
  }));

test('the median of some rows', () =>
  holds(columnOf(fc.oneof(fc.integer(), fc.constantFrom(NaN, 0, Infinity))), fc.nat(9), (values, skipped) => {
    const start = Math.min(skipped, values.length);
    expect(medianWithin(values, start, values.length)).toBe(plainMedian(values.subarray(start)));
  }));

test('the usual step between times, and whether they rise', () =>
  holds(columnOf(fc.constantFrom(30, 30, 30, 60, 60, 0, -10)), (steps) => {
    let nowMs = 0;
    const timeMs = Float64Array.of(0, ...steps.map((step) => (nowMs += step)));
    expect(typicalIntervalMs(timeMs)).toBe(plainMedian(steps.filter(Boolean).map(Math.abs)) || 0);
    expect(isRising(timeMs)).toBe(steps.every((step) => step > 0));
  }));

test('the mean of an interval does not depend on which others are asked for', () =>
  holds(columnOf(fc.integer({ min: -50, max: 1100 })), (toMs) => {
    const fromMs = column(100, (row) => 10 * row);
    const means = (times) => [...intervalMeans(fromMs, fromMs.map(Math.sin), 10, times, 35)];
    expect(means(toMs)).toEqual([...toMs].flatMap((ms) => means([ms])));
  }));

test('the best shift is the one whose own fit leaves least', () => {
  for (let seed = 1; seed <= 40; seed++) {
    const random = seededRandom(seed);
    const from = (start) => ones(120).fill(0, 0, start);
    // The last term is itself a shift, which can then be no answer.
    const terms = [ones(120), column(120, (row) => random.normal(row / 30)), from(60)];
    const response = column(120, () => random.normal());
    const left = (start) => fitLinear([...terms, from(start)], response).residualDeviation;
    const [best] = [10, 25, 40, 75, 90, 115].sort((a, b) => left(a) - left(b));
    expect(bestShift(terms, fitLinear(terms, response).residuals, [10, 25, 40, 60, 75, 90, 115])).toBe(best);
  }
});

test('a CSV spells each number and time as the language does', () => {
  const reading = fc.oneof(
    fc.double(),
    fc
      .tuple(
        fc.integer({ min: -1e15, max: 1e15 }),
        fc.integer({ min: 1, max: 15 }),
        fc.integer({ min: -20, max: 3 }),
      )
      .map(([whole, digits, power]) => Number(`${String(whole).slice(0, digits + 1)}e${power}`)),
  );
  const nearMidnight = fc
    .tuple(fc.integer({ min: -2, max: 30_000 }), fc.constantFrom(-1, -0.5001, -0.5, -0.4, 0, 7, 43_200_000))
    .map(([day, ms]) => day * 86_400_000 + ms);
  holds(fc.array(fc.tuple(nearMidnight, reading), { maxLength: 40, size: 'max' }), (rows) => {
    const [utcMs, values] = [0, 1].map((at) => Float64Array.from(rows, (row) => row[at]));
    const text = Buffer.from(
      csvBytes({ clockMs: utcMs, utcMs, columns: [{ name: 'V', values }] }),
    ).toString();
    const stamp = (ms) => new Date(Math.round(ms)).toISOString().replace('.000', '');
    const lines = rows.map(([ms, value]) => `${stamp(ms)},${Number.isNaN(value) ? '' : value}\n`);
    expect(text).toBe(`time,V\n${lines.join('')}`);
  });
});

test('a CSV of long numbers outgrows its first room, and loses nothing', () => {
  const clockMs = column(5000, (row) => 1000 * row);
  const values = clockMs.map((ms) => -Math.PI * 1e-7 * (ms + 1));
  const text = Buffer.from(csvBytes({ clockMs, columns: [{ name: 'V', values }] })).toString();
  const lines = text.split('\n').slice(1, -1);
  expect(lines.map((line) => Number(line.split(',')[1]))).toEqual([...values]);
});
