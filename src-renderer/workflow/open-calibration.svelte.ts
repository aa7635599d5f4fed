import type { Calibration, CalibrationSummary, DataFile } from '../../src-shared/api/calibrations.ts';
import type { Draft, DraftJob, Step } from '../../src-shared/api/draft.ts';
import { procedures } from '../../src-shared/procedures/index.ts';
import type { Procedure } from '../../src-shared/engine/procedure.ts';
import type { InstrumentResult, Result } from '../../src-shared/engine/result.ts';
import { api, onEvent } from '../bridge.ts';
import { Autosave } from '../components/autosave.svelte.ts';
import { ProgressTask } from '../components/progress-task.svelte.ts';
import { isRunning, recordings } from '../live/recordings.svelte.ts';
import { DataFiles } from './measure/data-files.svelte.ts';
import type { View } from './view.ts';

function withInstrument(
  result: Result,
  serial: string | undefined,
  change: Partial<InstrumentResult> | undefined,
): Result {
  return {
    ...result,
    instruments: result.instruments.map((one) => (one.serial === serial ? { ...one, ...change } : one)),
  };
}

/** Where a refit left an instrument's plots out, its earlier ones hold their place until they are asked for. */
function withEarlierPlots(result: Result, plotsOf: string, earlier: Result): Result {
  const plotsOfEarlier = (serial: string): InstrumentResult['plots'] =>
    earlier.instruments.find((one) => one.serial === serial)?.plots ?? [];
  return {
    ...result,
    instruments: result.instruments.map((one) =>
      one.serial === plotsOf ? one : { ...one, plots: plotsOfEarlier(one.serial) },
    ),
  };
}

/** The calibration on show. Change `draft` in place: the workflow saves every change. */
export class OpenCalibration {
  readonly id: string;
  draft: Draft;
  summary: CalibrationSummary;
  files: DataFile[];
  /** The latest result. While `upToDate` is false, it is that of an earlier job. */
  result = $state.raw<Result>();
  readonly analysis = new ProgressTask();
  readonly data = new DataFiles(this);
  /** The last analysis was stopped before its end. */
  cancelled = $state(false);

  readonly #autosave: Autosave<Draft>;
  #analysedText = $state('');
  /** After a refit, the one instrument whose plots are those of `result`. */
  #plotsOf = $state<string>();
  #early = $state.raw<{ text: string; serial: string }>();
  /** The scans of its recording: as last heard of, and as they stood when the step was entered. */
  #scans = 0;
  #scansShown = $state(0);

  /** Derived, because each save replaces the summary and much depends on this. */
  readonly locked = $derived.by(() => this.summary.lockedBecause !== null);

  /** Changes whenever the result could. */
  readonly jobText = $derived.by(() => {
    const { lab, customer, certificate, ...measured } = this.job;
    return JSON.stringify([measured, certificate?.measuredOn, this.#scansShown]);
  });

  constructor({ draft, files, ...summary }: Calibration) {
    this.id = summary.id;
    this.draft = $state({ ...draft, view: draft.view ?? {} });
    this.summary = $state.raw(summary);
    this.files = $state.raw(files);
    this.#autosave = new Autosave(
      () => this.draft,
      async (changed) => (this.summary = await api.saveCalibration({ id: this.id, draft: changed })),
    );
  }

  get job(): DraftJob {
    return this.draft.job;
  }

  get view(): View {
    return this.draft.view as View;
  }

  get procedure(): Procedure | undefined {
    return procedures.find(({ id }) => id === this.job.method);
  }

  get simulated(): boolean {
    return this.summary.simulated || Boolean(this.result?.simulated);
  }

  get recording(): boolean {
    return isRunning(recordings.get(this.id));
  }

  get saved(): boolean {
    return this.#autosave.saved;
  }

  get saveError(): unknown {
    return this.#autosave.error;
  }

  get upToDate(): boolean {
    return this.#analysedText === this.jobText;
  }

  get shownSerial(): string | undefined {
    const { instruments } = this.result ?? {};
    const chosen = instruments?.find(({ serial }) => serial === this.view.serial) ?? instruments?.[0];
    return chosen?.serial ?? this.view.serial;
  }

  /** The result is up to date but for the plots of the instrument on show. `analyse` brings them. */
  get lacksPlots(): boolean {
    return this.upToDate && this.#plotsOf !== undefined && this.#plotsOf !== this.shownSerial;
  }

  /** The instrument on show is analysed first, and is up to date before the others. */
  get shownUpToDate(): boolean {
    const isEarly = this.#early?.text === this.jobText && this.#early.serial === this.shownSerial;
    return isEarly || (this.upToDate && !(this.lacksPlots && this.draft.step === 'review'));
  }

  show(step: Step): void {
    this.draft.step = step;
    this.#scansShown = this.#scans;
  }

  /** Resolves once the lab file holds the draft as it stands. */
  save(): Promise<void> {
    return this.#autosave.flush();
  }

  /** Takes up what main changed: the files and recordings, their entries in the job, and the lock. */
  reload(): Promise<void> {
    return this.#autosave.queue.run(async () => {
      const { draft, files, ...summary } = await api.openCalibration({ id: this.id });
      this.summary = summary;
      this.files = files;
      if (this.saved || this.locked) {
        this.draft = { ...draft, step: this.draft.step, view: this.draft.view };
      } else {
        this.job.data = draft.job.data.map(
          (stored) => this.job.data.find(({ file }) => file === stored.file) ?? stored,
        );
      }
    });
  }

  /** Gives undefined when it was cancelled or failed; `analysis.error` then says why. */
  async analyse(): Promise<Result | undefined> {
    const text = this.jobText;
    const firstSerial = this.shownSerial;
    const plotsOf = this.result && firstSerial;
    this.cancelled = false;
    let early: InstrumentResult | undefined;
    const result = await this.analysis.start(async (taskId) => {
      await this.save();
      const stopListening = onEvent('earlyResult', (event) => {
        if (event.taskId !== taskId || text !== this.jobText || !this.result) return;
        early = event.instrument;
        this.result = withInstrument(this.result, early.serial, early);
        this.#early = { text, serial: early.serial };
      });
      return api.analyseCalibration({ id: this.id, firstSerial, plotsOf, taskId }).finally(stopListening);
    });
    if (result) {
      // The early plots are the final ones, and keeping them saves drawing them again. Its checks are not.
      this.result = withInstrument(
        plotsOf ? withEarlierPlots(result, plotsOf, this.result!) : result,
        early?.serial,
        early && { plots: early.plots, samples: early.samples },
      );
      this.#analysedText = text;
      this.#plotsOf = plotsOf;
    } else if (!this.analysis.busy && !this.analysis.error && !this.upToDate) this.cancelled = true;
    return result;
  }

  /** A growing recording is analysed anew at each change of step. Gives the function that stops following. */
  followRecording(): () => void {
    return onEvent('recordingChanged', ({ calibrationId, scans }) => {
      if (calibrationId !== this.id) return;
      const isFirst = !this.#scans && scans > 0;
      this.#scans = scans;
      if (isFirst && !this.files.some(({ kind }) => kind === 'recording')) void this.reload();
    });
  }

  /** Saves at every change of the draft. Call it while a component initialises. */
  saveAsItChanges(): void {
    this.#autosave.follow();
  }
}
