import fc from 'fast-check';
import { expect, test } from 'vitest';
import { timeTicks } from '../../src-renderer/components/chart/time-ticks.ts';
import { readTypedNumber } from '../../src-renderer/components/typed-number.ts';
import { readUtc } from '../../src-renderer/workflow/review/typed-time.ts';

test('any number reads back as the window shows it', () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(
      finite,
      (value) => void expect(readTypedNumber(String(value))).toEqual({ value: value || 0 }),
    ),
    { seed: 1 },
  );
});

test('a decimal comma and a typeset minus are taken', () => {
  expect(['0,253', '−4,5', ' 1e-3 '].map((text) => readTypedNumber(text))).toEqual([
    { value: 0.253 },
    { value: -4.5 },
    { value: 0.001 },
  ]);
});

test.each(['1,500', '1 500', '1.500,5', '4 µV', '0x10', '1e999', 'Infinity'])('%s is refused', (text) => {
  expect(readTypedNumber(text).error).toBeTruthy();
});

test('a typed time is UTC, and must exist', () => {
  expect(readUtc('2025-06-08 9:05')).toBe(Date.UTC(2025, 5, 8, 9, 5));
  for (const text of ['2025-02-30', '2025-06-08 25:00', '08/06/2025']) expect(readUtc(text)).toBeUndefined();
});

test('a time axis gives the date where it changes, but not on two ticks side by side', () => {
  const ticks = timeTicks(Date.UTC(2025, 5, 2, 17), Date.UTC(2025, 5, 3, 13), 4);
  expect(ticks.map(({ label }) => label)).toEqual([['18:00'], ['00:00', '3 Jun 2025'], ['06:00'], ['12:00']]);
  const years = timeTicks(Date.UTC(2018, 3), Date.UTC(2020, 3), 3);
  expect(years.map(({ label }) => label.join(' '))).toEqual(['Jan 2019', 'Jan 2020']);
});
