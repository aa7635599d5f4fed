import { expect, test } from 'vitest';
import { drift, seededRandom } from '../../../src-shared/numerics/random.ts';
import { findSteps, jumpAt } from '../../../src-shared/numerics/steps.ts';

const HOUR = 3_600_000;

/** Three days from 7 to 17 h, each minute: a daily curve of 3, a wander of 0.15, and noise. */
function series(seed, added: (hours: number) => number = () => 0, everyMinutes = 1) {
  const random = seededRandom(seed);
  const timeMs = Float64Array.from(
    { length: 4320 / everyMinutes },
    (_, i) => 60_000 * everyMinutes * i,
  ).filter((ms) => Math.abs(((ms / HOUR) % 24) - 12) <= 5);
  const wander = drift(random, timeMs, 0.15, 7200);
  const values = timeMs.map((ms, i) =>
    random.normal(wander[i] - 0.12 * (((ms / HOUR) % 24) - 12) ** 2 + added(ms / HOUR), 0.05),
  );
  return [timeMs, values] as const;
}

test('a curve that wanders has no step, at any sampling', () => {
  for (let seed = 1; seed <= 60; seed++)
    expect(findSteps(...series(seed, undefined, [1, 3, 10][seed % 3]), 0.5), `seed ${seed}`).toEqual([]);
});

test('a step is found, with its size and its time to the reading', () => {
  for (let seed = 1; seed <= 30; seed++) {
    const random = seededRandom(-seed);
    const [at, size] = [
      24 * (seed % 3) + random.uniform(7.5, 16.5),
      (seed % 2 ? 1 : -1) * random.uniform(1, 5),
    ];
    const steps = findSteps(...series(seed, (hours) => (hours > at ? size : 0)), 0.5);
    expect(steps).toHaveLength(1);
    expect(Math.abs(steps[0].size - size)).toBeLessThan(0.35);
    expect(steps[0].fromMs).toBeLessThanOrEqual(at * HOUR);
    expect(steps[0].toMs).toBeGreaterThan(at * HOUR);
  }
});

test('a step in the night is placed between dusk and dawn', () => {
  const [step] = findSteps(...series(1, (hours) => (hours > 48 ? 2 : 0)), 0.5);
  expect([step.fromMs / HOUR, step.toMs / HOUR]).toEqual([41, 55]);
  expect(step.size).toBeCloseTo(2, 0);
});

test('a spike, a passing shadow and a step too small to matter are left alone', () => {
  for (const minutes of [1, 8, 14, 25, 50])
    expect(findSteps(...series(2, (h) => (h >= 10 && h < 10 + minutes / 60 ? -20 : 0)), 0.5)).toEqual([]);
  expect(findSteps(...series(2, (hours) => (hours > 10 ? 1 : 0)), 1.5)).toEqual([]);
});

test('too few readings, or none, give no step', () => {
  for (const length of [0, 1, 2, 9])
    expect(findSteps(...series(1).map((each) => each.slice(0, length)), 0.5)).toEqual([]);
});

test("another series' jump at a step is told from its trend", () => {
  const [timeMs, values] = series(3, (hours) => (hours > 9.01 ? 2 : 0));
  const [step] = findSteps(timeMs, values, 0.5);
  const rising = timeMs.map((ms) => (20 * ms) / HOUR);
  expect(jumpAt(timeMs, rising, step)).toBeCloseTo(0, 6);
  expect(jumpAt(timeMs, values, step)).toBeCloseTo(2, 0);
});

test('a step in the night counts from twice the least, though the series is otherwise quite flat', () => {
  const [timeMs] = series(1);
  const stepped = (size) => timeMs.map((ms, i) => 0.001 * Math.sin(i) + (ms > 24 * HOUR ? size : 0));
  expect(findSteps(timeMs, stepped(1.02), 0.5)).toMatchObject([{ size: expect.closeTo(1.02, 2) }]);
  expect(findSteps(timeMs, stepped(0.98), 0.5)).toEqual([]);
});
