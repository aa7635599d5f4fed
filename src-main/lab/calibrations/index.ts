import { randomUUID } from 'node:crypto';
import type { DatabaseSync } from 'node:sqlite';
import { isDeepStrictEqual } from 'node:util';
import type { calibrationsCalls } from '../../../src-shared/api/calibrations.ts';
import type { Handlers } from '../../../src-shared/api/contract.ts';
import type { DraftJob } from '../../../src-shared/api/draft.ts';
import type { Result, Status } from '../../../src-shared/engine/result.ts';
import { today } from '../../../src-shared/records/dates.ts';
import { budgetDefaults } from '../../../src-shared/records/preferences.ts';
import { findDraft, setStatus } from '../../store/calibrations/calibrations.ts';
import { readPreferences } from '../../store/records/preferences.ts';
import type { Calibrations, Emit, LabContext } from '../context.ts';
import type { RunOptions } from '../worker/task.ts';
import type { Workers } from '../worker/workers.ts';
import { copyDraft } from './copy.ts';
import { DataFiles } from './data-files.ts';
import { Drafts } from './drafts.ts';
import type { CalibrationServices } from './services.ts';
import { checkedOptions } from './sources.ts';
import { createWithData, exportArchive, exportJob } from './transfer.ts';

const WORST_FIRST: Status[] = ['failed', 'warning', 'passed'];

async function analyse(
  { database, worker, drafts, dataFiles }: CalibrationServices,
  id: string,
  run?: RunOptions,
  { firstSerial, plotsOf }: { firstSerial?: string; plotsOf?: string } = {},
): Promise<Result> {
  await dataFiles.settle(id, run);
  const analysed = drafts.draft(id).job;
  const result = await worker.result({ ...drafts.snapshot(id), firstSerial, plotsOf }, run);
  if (findDraft(database, id) && isDeepStrictEqual(drafts.draft(id).job, analysed)) {
    const worst = WORST_FIRST.find((status) => result.instruments.some((one) => one.status === status));
    setStatus(database, id, worst ?? null);
  }
  return result;
}

export function openCalibrations(
  database: DatabaseSync,
  emit: Emit,
  workers: Workers,
): Pick<LabContext, 'calibrations' | 'addHooks'> & { handlers: Handlers<typeof calibrationsCalls> } {
  const worker = workers.client('calibrations');
  const drafts = new Drafts(database, emit);
  const dataFiles = new DataFiles(database, drafts, worker);
  const services: CalibrationServices = { database, worker, drafts, dataFiles };

  const calibrations: Calibrations = {
    open: (id) => drafts.open(id),
    create: (title, job, files, run) => createWithData(services, 'created', { title, job, files }, run),
    snapshot: (id) => drafts.snapshot(id),
    async load(id, run) {
      const snapshot = drafts.snapshot(id);
      return { job: snapshot.job, tables: await worker.tables(snapshot, run) };
    },
  };

  const handlers: Handlers<typeof calibrationsCalls> = {
    listCalibrations: () => drafts.list(),
    createCalibration({ title = '', method }) {
      const preferences = readPreferences(database);
      const defaults = { site: preferences.site, budget: budgetDefaults(preferences, method) };
      const job: DraftJob = { format: 1, method, ...defaults, data: [], instruments: [] };
      const step = method ? 'instruments' : 'procedure';
      return drafts.insert('created', randomUUID(), { title, step, checklist: {}, job });
    },
    createExample: async ({ method, seed = 1, taskId }) =>
      createWithData(services, 'created', await worker.example({ method, seed }, { taskId }), { taskId }),
    copyCalibration: ({ id }) => drafts.insert('created', randomUUID(), copyDraft(drafts.draft(id), today())),
    openCalibration: ({ id }) => drafts.open(id),
    saveCalibration: ({ id, draft }) => drafts.save(id, draft),
    deleteCalibration({ id }) {
      drafts.delete(id);
      dataFiles.tidy();
    },
    addDataFile: ({ id, name, bytes, options, taskId }) =>
      dataFiles.add(id, { name, bytes }, checkedOptions({ file: name, ...options }), { taskId }),
    previewDataFile: ({ id, file, options, taskId }) => dataFiles.preview(id, file, options, { taskId }),
    removeDataFile: ({ id, file }) => dataFiles.remove(id, file),
    analyseCalibration: ({ id, taskId, ...shown }) => analyse(services, id, { taskId }, shown),
    async provisionalResult({ id }) {
      await dataFiles.settle(id);
      return worker.provisional(drafts.snapshot(id));
    },
    calibrationSignals: ({ id, serials, ...request }) =>
      worker.signals({ snapshot: drafts.wiring(id, serials), ...request }, { quick: true }),
    exportJob: ({ id, taskId }) => exportJob(services, id, { taskId }),
    exportArchive: ({ id, taskId }) => exportArchive(services, id, { taskId }),
    importCalibration: async ({ files, taskId }) =>
      createWithData(services, 'imported', await worker.unpack(files, { taskId }), { taskId }),
    cancelTask: ({ taskId }) => workers.cancel(taskId),
  };
  return { calibrations, handlers, addHooks: (hooks) => void drafts.hooks.push(hooks) };
}
