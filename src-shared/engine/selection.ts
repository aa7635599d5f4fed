import type { Job, Quantity } from '../job/job.ts';
import { stretchesOfEqual, type Group } from '../numerics/groups.ts';
import { mean, valuesAt } from '../numerics/statistics.ts';
import { firstRowFrom } from '../series/align.ts';
import { QUANTITY_LABELS } from '../radiometry/quantities.ts';
import { sentenceCase } from '../wording.ts';
import type { SampleCount } from './result.ts';
import { CheckFailure, describeChannel, signal, type OncePrepared, type RunInstrument } from './run.ts';
import { REMEDIES } from './remedies.ts';

const MOST_SPANS = 1500;
/** Stretches of this many rows are faster to copy whole than row by row. */
const WORTH_COPYING = 100;

/** Which samples of a run an instrument's result rests on. A dropped sample keeps its first reason. */
export class Selection {
  private readonly timeMs: Float64Array;
  /** 0 for a sample in use; else its place in `reasons`. */
  private readonly codes: Uint16Array;
  private readonly reasons = [''];
  private readonly oncePrepared: OncePrepared;
  /** Worked out when asked for, and forgotten at each drop. */
  private known: { stretches?: Group[]; used?: Group[]; count?: number; rows?: Int32Array } = {};

  /** Starts without the samples that `from`, `to` and `exclusions` rule out for these instruments. */
  constructor(
    timeMs: Float64Array,
    settings: Job['settings'],
    serials: string[],
    oncePrepared: OncePrepared = (_column, _key, compute) => compute(),
  ) {
    this.timeMs = timeMs;
    this.oncePrepared = oncePrepared;
    this.codes = new Uint16Array(timeMs.length);
    const { from, to, exclusions = [] } = settings ?? {};
    this.dropOutside('Outside the chosen period', { from, to });
    for (const { from, to, reason, serial } of exclusions) {
      if (!serial || serials.includes(serial))
        this.dropPeriod(`Excluded: ${reason}`, Date.parse(from), Date.parse(to));
    }
  }

  dropOutside(reason: string, { from, to }: { from?: string; to?: string }): void {
    if (from) this.dropPeriod(reason, -Infinity, Date.parse(from) - 0.5);
    if (to) this.dropPeriod(reason, Date.parse(to), Infinity, false);
  }

  private dropPeriod(reason: string, fromMs: number, toMs: number, includeStart = true): void {
    const start = firstRowFrom(this.timeMs, includeStart ? fromMs : fromMs + 0.5);
    this.dropStretches(reason, [{ start, end: firstRowFrom(this.timeMs, toMs + 0.5) }]);
  }

  private codeOf(reason: string): number {
    return this.reasons.includes(reason) ? this.reasons.indexOf(reason) : this.reasons.push(reason) - 1;
  }

  /** Drops each sample in use for which `test` holds, and returns their count. Rows are those of the run. */
  drop(reason: string, test: (row: number) => boolean, start = 0, end = this.codes.length): number {
    const [code, { codes }] = [this.codeOf(reason), this];
    let count = 0;
    for (let row = start; row < end; row++) {
      if (codes[row] || !test(row)) continue;
      codes[row] = code;
      count++;
    }
    if (count) this.known = {};
    return count;
  }

  /** As drop, for whole stretches. It is much the faster where the same ones serve many instruments or refits. */
  dropStretches(reason: string, stretches: Group[]): number {
    const [code, { codes }] = [this.codeOf(reason), this];
    let count = 0;
    for (const { start, end } of stretches) {
      for (let row = start; row < end; row++) {
        if (codes[row]) continue;
        codes[row] = code;
        count++;
      }
    }
    if (count) this.known = {};
    return count;
  }

  /** As drop, but returns their share of the samples that were in use. */
  dropShare(reason: string, test: (row: number) => boolean): number {
    const before = this.count;
    return this.drop(reason, test) / before || 0;
  }

  /** Drops every sample in use that is in none of `groups`. */
  dropAllBut(reason: string, groups: { rows: number[] }[]): void {
    const wanted = new Uint8Array(this.codes.length);
    for (const { rows } of groups) for (const row of rows) wanted[row] = 1;
    this.drop(reason, (row) => !wanted[row]);
  }

  /** Drops the samples that a channel lacks, and fails the instrument when it lacks them all. */
  dropMissing(instrument: RunInstrument, quantities = Object.keys(instrument.signals) as Quantity[]): void {
    for (const quantity of quantities) {
      const values = signal(instrument, quantity);
      if (!this.oncePrepared(values, 'has gaps', () => values.includes(NaN))) continue;
      const dropped = this.drop(`No ${QUANTITY_LABELS[quantity]} from ${instrument.serial}`, (row) =>
        Number.isNaN(values[row]),
      );
      if (!dropped || this.count) continue;
      throw new CheckFailure(
        'dead-channel',
        `${sentenceCase(describeChannel(instrument, quantity))} has no usable reading ${values.some((value) => !Number.isNaN(value)) ? 'at the times when the other channels do' : 'at all: the channel looks dead'}.`,
        'Check the wiring, the column and its unit, and the time zone of each file.',
      );
    }
  }

  /** Drops stretches in which a channel repeats one value for `minutes` and 20 samples; fails when that is most of it. */
  dropStuck(instrument: RunInstrument, quantity: Quantity, minutes: number): void {
    const values = signal(instrument, quantity);
    const before = this.count;
    const stuck = this.oncePrepared(values, `held for ${minutes} min`, () =>
      stretchesOfEqual(values, 20).filter(
        ({ start, end }) => this.timeMs[end - 1] - this.timeMs[start] >= 60_000 * minutes,
      ),
    );
    if (!stuck.length) return;
    const dropped = this.dropStretches(`Stuck ${QUANTITY_LABELS[quantity]} of ${instrument.serial}`, stuck);
    if (dropped <= before / 2) return;
    throw new CheckFailure(
      'stuck-channel',
      `${sentenceCase(describeChannel(instrument, quantity))} is stuck or dead: it repeats one value in ${Math.round((100 * dropped) / before)} % of the samples.`,
      REMEDIES.stuckSensor,
    );
  }

  /** Fails the instrument when fewer than `least` samples are left, saying where the rest went. */
  require(least: number, remedy: string): void {
    if (this.count >= least) return;
    const dropped = this.droppedByReason().map(({ reason, count }) => `${reason} (${count})`);
    const where = dropped.length ? ` Dropped: ${dropped.join('; ')}.` : '';
    throw new CheckFailure(
      'usable-data',
      `${this.count} of ${this.codes.length} samples are usable, and at least ${least} are needed.${where}`,
      remedy,
    );
  }

  has(row: number): boolean {
    return this.codes[row] === 0;
  }

  /** The whole run, split wherever the code changes. */
  private get stretches(): Group[] {
    return (this.known.stretches ??= stretchesOfEqual(this.codes));
  }

  private get usedStretches(): Group[] {
    return (this.known.used ??= this.stretches.filter(({ start }) => this.has(start)));
  }

  /** Equal for two selections of a run that have the same samples in use. */
  get key(): string {
    return this.usedStretches.map(({ start, end }) => `${start}-${end}`).join();
  }

  /** The rows of the run that are in use. */
  get rows(): Int32Array {
    if (this.known.rows) return this.known.rows;
    const rows = new Int32Array(this.count);
    let i = 0;
    for (const { start, end } of this.usedStretches) for (let row = start; row < end; row++) rows[i++] = row;
    return (this.known.rows = rows);
  }

  get count(): number {
    return (this.known.count ??= this.usedStretches.reduce(
      (count, { start, end }) => count + end - start,
      0,
    ));
  }

  /** The samples in use of a column of the run. */
  pick(values: ArrayLike<number>): Float64Array {
    const { usedStretches, count } = this;
    const isWhole = values instanceof Float64Array && values.length === this.codes.length;
    if (!isWhole || count < WORTH_COPYING * usedStretches.length) return valuesAt(values, this.rows);
    const picked = new Float64Array(count);
    let at = 0;
    for (const { start, end } of usedStretches) {
      picked.set(values.subarray(start, end), at);
      at += end - start;
    }
    return picked;
  }

  /** The mean of a column of the run over the samples in use. */
  mean(values: ArrayLike<number>): number {
    return mean(this.pick(values));
  }

  private droppedByReason(): SampleCount['dropped'] {
    const counts = new Int32Array(this.reasons.length);
    for (const { start, end } of this.stretches) counts[this.codes[start]] += end - start;
    return this.reasons
      .map((reason, code) => ({ reason, count: counts[code] }))
      .filter(({ reason, count }) => reason && count);
  }

  /** Stretches of one reason. Where there are too many to draw, the shortest give way to their neighbours. */
  private spans(): SampleCount['spans'] {
    let { stretches } = this;
    for (let shortest = 2; stretches.length > MOST_SPANS; shortest *= 2) {
      const merged: typeof stretches = [];
      for (const stretch of stretches) {
        const last = merged.at(-1);
        if (
          last &&
          (stretch.end - stretch.start < shortest || this.codes[stretch.start] === this.codes[last.start])
        )
          last.end = stretch.end;
        else merged.push({ ...stretch });
      }
      stretches = merged;
    }
    return stretches
      .filter(({ start }) => this.codes[start])
      .map(({ start, end }) => ({
        fromMs: this.timeMs[start],
        toMs: this.timeMs[end - 1],
        reason: this.reasons[this.codes[start]],
      }));
  }

  summary(): SampleCount {
    const { rows } = this;
    return {
      total: this.codes.length,
      used: rows.length,
      dropped: this.droppedByReason(),
      firstMs: rows.length ? this.timeMs[rows[0]] : null,
      lastMs: rows.length ? this.timeMs[rows[rows.length - 1]] : null,
      spans: this.spans(),
    };
  }
}
