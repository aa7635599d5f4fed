import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Selection } from '../../../src-shared/engine/selection.ts';
import { withTimeBase } from '../../../src-shared/engine/time-base.ts';
import { prepareChannels } from '../../../src-shared/measurement/prepare.ts';
import { column } from '../../../src-shared/numerics/statistics.ts';
import { analyseJob, findProcedure, procedures } from '../../../src-shared/procedures/index.ts';
import { example } from '../../../src-shared/procedures/pyrgeometer-outdoor/example.ts';

const prepare = (job, tables) =>
  prepareChannels(withTimeBase(findProcedure(job.method), job, tables), tables);

test('a refit keeps nothing that its change has outdated', () => {
  const { job, tables } = example(3, { instruments: 3, nights: 6, intervalS: 300 });
  // The instruments differ in their faults, so that one's cannot be taken for another's.
  const valuesOf = (name) => tables[0].columns.find((each) => each.name === name).values;
  valuesOf('V1').fill(-300, 140, 170);
  valuesOf('Rdome2').fill(NaN, 420, 430);
  valuesOf('Rcase3').fill(13_000, 700, 790);
  const prepared = prepare(job, tables);
  const at = (row) => new Date(tables[0].clockMs[row]).toISOString();
  let before = analyseJob(job, tables, { prepared });
  expect(before.instruments.map(({ samples }) => samples.dropped.map(({ reason }) => reason))).toEqual([
    ['Daylight', 'Stuck thermopile voltage of SIM-PIR-1'],
    ['Daylight', 'No dome temperature from SIM-PIR-2'],
    ['Daylight', 'Stuck case temperature of SIM-PIR-3'],
  ]);
  for (const change of [
    () => (job.settings = { nightZenith: 105 }),
    () => (job.site.longitude += 10),
    () => (job.settings.exclusions = [{ from: at(130), to: at(180), reason: 'Dew' }]),
    () => (job.settings.period = 'all'),
    () => (job.instruments[0].coefficients.Kr = 0),
  ]) {
    change();
    const after = analyseJob(job, tables, { prepared });
    expect(after).toEqual(analyseJob(job, tables));
    expect(after).not.toEqual(before);
    before = after;
  }
});

test('a table that is changed between two analyses is looked at again', () => {
  const { job, tables } = example(3, { instruments: 1, nights: 6, intervalS: 300 });
  const { used } = analyseJob(job, tables).instruments[0].samples;
  tables[0].columns[0].values.fill(NaN, 140, 150);
  expect(analyseJob(job, tables).instruments[0].samples.used).toBe(used - 10);
});

test.each(procedures)('$id: leaving out plots changes no value and no check', ({ example }) => {
  const { job, tables } = example(1);
  const prepared = prepare(job, tables);
  const { instruments } = analyseJob(job, tables, { prepared });
  const bare = instruments.map(({ uncertaintyInRange, ...rest }) => ({ ...rest, plots: [] }));
  expect(analyseJob(job, tables, { prepared, plotsOf: 'another' }).instruments).toEqual(bare);
});

test('the samples in use are those that no drop has named, in long stretches or short', () => {
  const ROWS = 1000;
  const row = fc.nat(ROWS);
  const drop = fc.record({ start: row, end: row, every: fc.constantFrom(1, 1, 1, 2, 400) });
  fc.assert(
    fc.property(fc.array(drop, { maxLength: 4 }), (drops) => {
      const timeMs = column(ROWS, (at) => 1000 * at);
      const samples = new Selection(timeMs, {}, []);
      let left = [...timeMs.keys()];
      drops.forEach(({ start, end, every }, index) => {
        const kept = left.filter((at) => at < start || at >= end || at % every);
        const count =
          every === 1
            ? samples.dropStretches(`Reason ${index}`, [{ start, end }])
            : samples.drop(`Reason ${index}`, (at) => at % every === 0, start, end);
        expect(count).toBe(left.length - kept.length);
        left = kept;
        expect([samples.count, [...samples.rows]]).toEqual([left.length, left]);
        expect([...samples.pick(timeMs)]).toEqual(left.map((at) => 1000 * at));
      });
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a fast run, of which only some rows are looked at for sunlight, still shows a wrong longitude', () => {
  const { job, tables } = example(3, { instruments: 1, nights: 6, intervalS: 20 });
  const clockOf = (longitude) =>
    analyseJob({ ...job, site: { ...job.site, longitude } }, tables).instruments[0].checks.find(
      ({ id }) => id === 'clock',
    );
  expect(clockOf(job.site.longitude).status).toBe('passed');
  expect(clockOf(job.site.longitude + 60)).toMatchObject({
    status: 'warning',
    message: expect.stringMatching(/about [345] h later/),
  });
});

test("the references are compared over each instrument's own samples", () => {
  const { job, tables } = example(3, { instruments: 2, nights: 6, intervalS: 300 });
  const { values } = tables[0].columns.find(({ name }) => name === 'Wref2');
  for (let row = 100; row < 200; row++) values[row] += 1;
  const [from, to] = [100, 200].map((row) => new Date(tables[0].clockMs[row]).toISOString());
  job.settings = { exclusions: [{ from, to, reason: 'Dew', serial: 'SIM-PIR-2' }] };
  const [whole, without] = analyseJob(job, tables).instruments.map(({ checks }) =>
    Number(/differ by (\S+)/.exec(checks.find(({ id }) => id === 'references-agree').message)[1]),
  );
  expect(whole).toBeGreaterThan(without);
});
