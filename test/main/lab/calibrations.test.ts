import { expect, test, vi } from 'vitest';
import { analyseJob, findProcedure } from '../../../src-shared/procedures/index.ts';
import { edit, scratchFolder, scratchLab, utf8 } from './support.ts';

const method = 'pyrgeometer-outdoor';
const csv = (day, first = 1) =>
  utf8(`time,V [uV],T [degC]\n${day} 00:00:00,${first},20\n${day} 00:00:30,,21\n${day} 00:01:00,3,22\n`);
const blobCount = (lab) => lab.context.database.prepare('SELECT count(*) AS blobs FROM blobs').get().blobs;

test('an incomplete draft is found as it was left, and says what it lacks', async () => {
  const folder = scratchFolder();
  const first = await scratchLab(folder);
  const { id } = await first.api.createCalibration({ method });
  await first.api.addDataFile({ id, name: 'roof.csv', bytes: csv('2025-06-01') });
  await edit(first, id, (draft) => {
    draft.title = `"Łódź" <b>'); DROP TABLE calibrations; --`;
    draft.step = 'setup';
    draft.checklist.level = { at: '2025-06-01T10:00:00Z', by: 'Example technician' };
    draft.job.site = { latitude: 46.8 };
    draft.job.instruments.push({
      role: 'test',
      serial: 'A1',
      channels: { caseTemperature: { column: 'T' } },
    });
  });
  const left = await first.api.openCalibration({ id });
  await first.close();

  const lab = await scratchLab(folder);
  expect(await lab.api.openCalibration({ id })).toEqual(left);
  expect(await lab.api.listCalibrations()).toMatchObject([
    { title: left.draft.title, step: 'setup', serials: ['A1'] },
  ]);
  await expect(lab.api.analyseCalibration({ id })).rejects.toThrow(
    "Enter the model of A1. Choose the unit of the case temperature of A1. Enter the site's longitude.",
  );
});

test('a file is previewed, and gets a name of its own', async () => {
  const lab = await scratchLab();
  const { id } = await lab.api.createCalibration({});
  const { table } = await lab.api.addDataFile({ id, name: 'C:\\logs\\Roof 1.csv', bytes: csv('2025-06-01') });
  expect(table).toMatchObject({ rows: 3, intervalS: 30, zoned: false, startClockMs: Date.UTC(2025, 5, 1) });
  expect(table.columns[0]).toEqual({
    name: 'V',
    unit: 'uV',
    count: 2,
    missing: 1,
    min: 1,
    mean: 2,
    max: 3,
    firstValues: [1, null, 3],
  });
  for (const name of ['roof 1.CSV', '../a:b.csv', 'job.json'])
    await lab.api.addDataFile({ id, name, bytes: csv('2025-06-02') });
  const { draft } = await lab.api.openCalibration({ id });
  expect(draft.job.data.map(({ file }) => file)).toEqual([
    'Roof 1.csv',
    'roof 1 (2).CSV',
    'a_b.csv',
    'job (2).json',
  ]);
});

test('a file that is not data is refused and not kept', async () => {
  const lab = await scratchLab();
  const { id } = await lab.api.createCalibration({});
  await expect(
    lab.api.addDataFile({ id, name: 'notes.csv', bytes: utf8('Dear all,\nhello') }),
  ).rejects.toThrow('notes.csv');
  expect((await lab.api.openCalibration({ id })).files).toEqual([]);
  expect(blobCount(lab)).toBe(0);
});

test("the reader's question is asked, and its answer kept", async () => {
  const lab = await scratchLab();
  const { id } = await lab.api.createCalibration({});
  const added = await lab.api.addDataFile({ id, name: 'a.csv', bytes: csv('03/04/2025') });
  expect(added).toMatchObject({ table: null, question: { option: 'dateOrder' } });
  const start = async (options) =>
    (await lab.api.previewDataFile({ id, file: 'a.csv', options })).table.startClockMs;
  expect(await start({ dateOrder: 'mdy' })).toBe(Date.UTC(2025, 2, 4));
  await edit(lab, id, ({ job }) => (job.data[0].dateOrder = 'dmy'));
  expect(await start()).toBe(Date.UTC(2025, 3, 3));
});

test('a draft saved from before a file was added loses nothing, and a removed file leaves nothing', async () => {
  const lab = await scratchLab();
  const { id, draft: stale } = await lab.api.createCalibration({});
  const other = await lab.api.createCalibration({});
  const file = { name: 'a.csv', bytes: csv('2025-06-01') };
  await lab.api.addDataFile({ id, ...file });
  await lab.api.addDataFile({ id: other.id, ...file });
  await edit(lab, id, ({ job }) => (job.data[0].timeZone = '-07:00'));
  await lab.api.saveCalibration({ id, draft: stale });
  const data = async () => (await lab.api.openCalibration({ id })).draft.job.data;
  expect(await data()).toEqual([{ file: 'a.csv', timeZone: '-07:00' }]);

  await lab.api.removeDataFile({ id, file: 'a.csv' });
  expect((await lab.api.previewDataFile({ id: other.id, file: 'a.csv' })).table.rows).toBe(3);
  await lab.api.addDataFile({ id, ...file, bytes: csv('2025-06-01', 5) });
  expect(await data()).toEqual([{ file: 'a.csv' }]);
  expect((await lab.api.previewDataFile({ id, file: 'a.csv' })).table.columns[0].mean).toBe(4);

  for (const each of [id, other.id]) await lab.api.deleteCalibration({ id: each });
  expect(blobCount(lab)).toBe(0);
  await expect(lab.api.openCalibration({ id })).rejects.toThrow('no longer in this lab');
});

test('the mapping is remembered for the next file with those columns, without the clock offset', async () => {
  const lab = await scratchLab();
  const { id } = await lab.api.createCalibration({ title: 'June' });
  await lab.api.addDataFile({ id, name: 'june.csv', bytes: csv('2025-06-01') });
  const instrument = {
    role: 'test',
    serial: 'A1',
    model: 'PIR',
    channels: { thermopile: { column: 'V', unit: 'uV' } },
  };
  await edit(lab, id, ({ job }) => {
    Object.assign(job.data[0], { timeZone: '-07:00', stamp: 'end', clockOffsetS: 12 });
    job.instruments.push(instrument, {
      role: 'reference',
      channels: { irradiance: { column: 'Elsewhere' } },
    });
  });
  const next = await lab.api.createCalibration({});
  const add = async (bytes) =>
    (await lab.api.addDataFile({ id: next.id, name: 'july.csv', bytes })).remembered;
  expect(await add(csv('2025-07-01'))).toEqual({
    from: 'June',
    source: { timeZone: '-07:00', stamp: 'end' },
    instruments: [instrument],
  });
  expect(await add(utf8('time,V\n2025-07-01 00:00,1\n2025-07-01 00:01,1\n'))).toBeNull();
});

test('an example gives, through the lab file and the worker, what the procedure gives directly', async () => {
  const lab = await scratchLab();
  const { id, simulated } = await lab.api.createExample({ method, seed: 3 });
  const result = await lab.api.analyseCalibration({ id });
  const { job, tables } = findProcedure(method).example(3);
  expect(result.instruments.map(({ values }) => values)).toEqual(
    analyseJob(job, tables).instruments.map(({ values }) => values),
  );
  expect([simulated, result.simulated]).toEqual([true, true]);
  expect((await lab.api.listCalibrations())[0].status).not.toBeNull();

  const { serial, samples } = result.instruments[0];
  const [from, to] = [samples.firstMs, samples.firstMs + 3600_000].map((ms) => new Date(ms).toISOString());
  const saved = await edit(lab, id, ({ job }) => {
    job.simulated = false;
    job.settings = { ...job.settings, exclusions: [{ from, to, reason: 'Dew', serial }] };
  });
  expect(saved).toMatchObject({ status: null, simulated: true });
  expect((await lab.api.analyseCalibration({ id })).instruments[0].samples.used).toBeLessThan(samples.used);
});

test('signals are decimated, and a zoom reaches the samples themselves', async () => {
  const lab = await scratchLab();
  const { id, draft } = await lab.api.createExample({ method });
  const [{ serial, channels }] = draft.job.instruments;
  const request = { id, serials: [serial], quantities: ['thermopile'], points: 200 };
  const whole = await lab.api.calibrationSignals(request);
  expect(whole.signals).toMatchObject([{ serial, quantity: 'thermopile', unit: 'uV' }]);
  expect(whole.signals[0].x.length).toBeLessThanOrEqual(220);

  const [table] = (await lab.context.calibrations.load(id)).tables;
  const { values } = table.columns.find(({ name }) => name === channels.thermopile.column);
  const toMs = whole.startMs + 10 * (table.clockMs[1] - table.clockMs[0]);
  const zoomed = await lab.api.calibrationSignals({ ...request, fromMs: whole.startMs, toMs });
  const toMicrovolts = { uV: 1, mV: 1e3, V: 1e6 }[channels.thermopile.unit];
  expect(zoomed.signals[0].y).toEqual(Array.from(values.subarray(0, 11), (value) => value * toMicrovolts));
});

test('signals need only their own instrument to be complete', async () => {
  const lab = await scratchLab();
  const { id, draft } = await lab.api.createExample({ method });
  const [{ serial }, other] = draft.job.instruments;
  await edit(lab, id, ({ job }) => (job.instruments[1].channels.thermopile = {}));
  expect((await lab.api.calibrationSignals({ id, serials: [serial] })).signals).toHaveLength(3);
  await expect(lab.api.calibrationSignals({ id })).rejects.toThrow(`the thermopile of ${other.serial}`);
});

test('the instrument on show comes first, and is what the whole result holds', async () => {
  const [lab, plain] = [await scratchLab(), await scratchLab()];
  const { id, draft } = await lab.api.createExample({ method });
  const early = [];
  lab.listen((name, payload) => name === 'earlyResult' && early.push(payload));
  const result = await lab.api.analyseCalibration({
    id,
    taskId: 'a',
    firstSerial: draft.job.instruments[2].serial,
  });
  expect(early).toEqual([{ taskId: 'a', instrument: result.instruments[2] }]);
  expect(await plain.api.analyseCalibration({ id: (await plain.api.createExample({ method })).id })).toEqual(
    result,
  );
});

test('a result without the other plots is not given to a caller who wants them all', async () => {
  const lab = await scratchLab();
  const { id, draft } = await lab.api.createExample({ method });
  const partial = await lab.api.analyseCalibration({ id, plotsOf: draft.job.instruments[1].serial });
  const whole = await lab.api.analyseCalibration({ id });
  const plotted = ({ instruments }) => instruments.map(({ plots }) => plots.length > 0);
  expect(plotted(partial)).toEqual([false, true, false]);
  expect(plotted(whole)).toEqual([true, true, true]);
  expect(partial.instruments[1]).toEqual(whole.instruments[1]);
});

test('no change of a job is answered from what was kept of the job before', async () => {
  const lab = await scratchLab();
  const { id } = await lab.api.createExample({ method });
  let before = await lab.api.analyseCalibration({ id });
  for (const change of [
    ({ job }) => (job.instruments[0].channels.thermopile.scale = 1.01),
    ({ job }) => (job.data[0].clockOffsetS = 600),
    ({ job }) => (job.site.longitude += 3),
    ({ job }) => (job.instruments.at(-1).uncertainty.standard = 2),
    ({ job }) => (job.instruments[0].coefficients.Kr = 0),
    ({ job }) => (job.settings = { from: '2025-06-04T19:00:00Z' }),
  ]) {
    await edit(lab, id, change);
    const after = await lab.api.analyseCalibration({ id });
    const { job, tables } = await lab.context.calibrations.load(id);
    expect(after).toEqual(analyseJob(job, tables));
    expect(after).not.toEqual(before);
    before = after;
  }
});

test('a cancelled analysis rejects, whether running or waiting, and the next one is served', async () => {
  const lab = await scratchLab();
  const { id } = await lab.api.createExample({ method });
  const analyse = (taskId) => lab.api.analyseCalibration({ id, taskId }).catch(({ name }) => name);
  const all = Promise.all(['running', 'waiting', 'kept'].map(analyse));
  await new Promise(setImmediate);
  await Promise.all(['waiting', 'running'].map((taskId) => lab.api.cancelTask({ taskId })));
  expect(await all).toMatchObject(['CancelledError', 'CancelledError', { method }]);
});

test('a locked calibration can be browsed but not changed, and a hook that throws undoes the change', async () => {
  const lab = await scratchLab();
  const { id } = await lab.api.createCalibration({ title: 'Before' });
  await lab.api.addDataFile({ id, name: 'a.csv', bytes: csv('2025-06-01') });
  const lockedBecause = vi.fn(() => 'It is issued.');
  const changed = vi.fn(() => {
    throw new Error('No audit.');
  });
  lab.context.addHooks({ lockedBecause, changed });
  expect((await edit(lab, id, (draft) => (draft.step = 'review'))).step).toBe('review');
  for (const change of [
    () => edit(lab, id, (draft) => (draft.title = 'After')),
    () => lab.api.addDataFile({ id, name: 'b.csv', bytes: csv('2025-06-02') }),
    () => lab.api.removeDataFile({ id, file: 'a.csv' }),
    () => lab.api.deleteCalibration({ id }),
  ]) {
    lockedBecause.mockReturnValue('It is issued.');
    await expect(change()).rejects.toThrow('It is issued.');
    lockedBecause.mockReturnValue(null);
    await expect(change()).rejects.toThrow('No audit.');
  }
  expect(await lab.api.openCalibration({ id })).toMatchObject({
    title: 'Before',
    files: [{ file: 'a.csv' }],
  });
});

test('a full disk is named, and loses nothing', async () => {
  const lab = await scratchLab();
  const { id } = await lab.api.createCalibration({ title: 'Kept' });
  const { database } = lab.context;
  database.exec('PRAGMA max_page_count = 1');
  await expect(lab.api.createExample({ method })).rejects.toThrow('the disk is full');
  database.exec('PRAGMA max_page_count = 1000000');
  expect(await lab.api.listCalibrations()).toMatchObject([{ id }]);
  expect((await lab.api.createExample({ method })).files).not.toEqual([]);
});
