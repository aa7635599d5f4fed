import type { Job, JobInstrument, Quantity, Role, Site } from '../job/job.ts';
import type { AlignedSignals, WithSignals } from '../measurement/measurement.ts';
import type { SunTrack } from '../radiometry/sun.ts';
import type { Check } from './result.ts';
import { failedCheck } from './check.ts';

export { coefficient } from '../radiometry/coefficient.ts';

export { describeChannel } from '../measurement/measurement.ts';

export type RunInstrument = WithSignals<JobInstrument>;
export type PreparedChannels = AlignedSignals<JobInstrument>;

/** Works something out once for a column of the prepared channels, and a `key` that says what. */
export type OncePrepared = <T>(column: Float64Array, key: string, compute: () => T) => T;

/** What a procedure analyses. */
export interface Run<Settings = unknown, Readings = unknown> extends PreparedChannels {
  job: Job;
  settings: Settings;
  readings: Readings;
  skipMonteCarlo?: boolean;
  /** Only values, budgets and tables are wanted. Slow work that changes none of them may be left out. */
  numbersOnly?: boolean;
  /** Only this instrument's plots are wanted, and its U across the ranges. */
  plotsOf?: string;
  /** Only for a procedure that declares `needsSite`, as is `sun`. */
  readonly site: Site;
  readonly sun: SunTrack;
  withRole(role: Role): RunInstrument[];
  /** Works something out once for all the instruments. */
  once<T>(key: string, compute: () => T): T;
  /** For something small, which is kept for every refit. Whatever of the job it depends on must be in its key. */
  oncePrepared: OncePrepared;
}

/** Fails the instrument being analysed, and no other. */
export class CheckFailure extends Error {
  override name = 'CheckFailure';
  readonly check: Check;

  constructor(id: string, message: string, remedy: string, progress?: Check['progress']) {
    super(message);
    this.check = { ...failedCheck(id, message, remedy), ...(progress && { progress }) };
  }
}

/** A channel that the instrument's wiring requires. */
export function signal(instrument: RunInstrument, quantity: Quantity): Float64Array {
  const values = instrument.signals[quantity];
  if (!values) throw new Error(`${instrument.serial} has no ${quantity} channel.`);
  return values;
}
