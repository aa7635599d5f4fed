/** What a test instrument puts out, which a comparison divides by the true irradiance: a voltage, or an irradiance. */
import { OUTPUT_RESOLUTION_ID } from '../../engine/resolution.ts';
import type { ValueName } from '../../engine/findings.ts';
import type { Wiring } from '../../engine/procedure.ts';
import { signal, type RunInstrument } from '../../engine/run.ts';
import { CALIBRATED_ROLES, type Job, type JobInstrument } from '../../job/job.ts';
import { analogueOutputOf, CURRENT_LOOP } from '../../measurement/analogue-output.ts';
import { netIrradiances } from '../../radiometry/blackbody.ts';
import { coefficientSpec } from '../../radiometry/coefficient.ts';
import { assumedInput, RECTANGULAR, type BudgetInput, type Inputs } from '../../uncertainty/model.ts';
import { voltageInput } from './meter.ts';

/** It belongs to no equation, so no earlier result is offered for it: only the instrument knows what it stores. */
export const STORED_SENSITIVITY = coefficientSpec('R', 'Stored sensitivity', 'S_{stored}', 'uV/(W/m2)');

export const THERMOPILE_WIRING: Wiring = { label: 'Thermopile voltage', channels: ['thermopile'] };

export const IRRADIANCE_OUTPUT_WIRING: Wiring = {
  label: 'Irradiance output: Modbus, 4–20 mA or 0–1 V',
  channels: ['irradiance'],
  optionalChannels: ['storedSensitivity'],
  coefficients: [STORED_SENSITIVITY],
};

/** One reading of the output in a budget. */
export interface OutputTerms {
  inputs: BudgetInput[];
  /** Those of `inputs` that the run's meter reads. */
  voltages: BudgetInput[];
  /** The reading with the inputs' errors, in the output's unit. */
  read(x: Inputs): number;
}

export interface OutputKind {
  quantity: 'thermopile' | 'irradiance';
  unit: 'uV' | 'W/m2';
  /** Of the output itself, to open a budget's row or to label an axis. */
  label: string;
  /** The output for each W/m² of true irradiance. */
  ratio: ValueName;
  /** The usual size of that ratio, for a limit that is set in W/m². */
  usualRatio: number;
  /** `level` is in the output's unit. In a budget with several readings, `ending` ends the ids and labels of each one's rows. */
  terms(job: Job, level: number, ending?: { id: string; label: string }): OutputTerms;
}

export interface Output extends OutputKind {
  /** For every row of the run. */
  values: Float64Array;
}

const PLAIN = { id: '', label: '' };

export const THERMOPILE_OUTPUT: OutputKind = {
  quantity: 'thermopile',
  unit: 'uV',
  label: 'Thermopile voltage',
  ratio: { id: 'R', label: 'Responsivity', symbol: 'R', unit: 'uV/(W/m2)' },
  usualRatio: 10,
  terms(job, level, { id, label } = PLAIN) {
    const voltage = voltageInput(job, level, `thermopile${id}`, `Thermopile voltage${label}`);
    return { inputs: [voltage], voltages: [voltage], read: (x) => x[voltage.id] };
  },
};

export const GAIN: ValueName = { id: 'gain', label: 'Gain', symbol: 'g', unit: '' };

/** They stand, marked as assumed, until the lab edits their rows. A precision shunt is made to 0.1 %. */
const ASSUMED = { shuntOhm: 100, shuntPercent: 0.1, steps: 2 ** 12 };

/** The errors of a loop or a voltage output, read by the run's meter. A shunt's acts on the whole current, the 4 mA too. */
function analogueTerms({ channels, role, serial }: JobInstrument, [from, to]: number[]): OutputKind['terms'] {
  const channel = channels.irradiance!;
  const output = analogueOutputOf(channel);
  const isLoop = output === CURRENT_LOOP;
  const isStandard = !CALIBRATED_ROLES.includes(role);
  const shuntOhm = channel.shuntOhm ?? ASSUMED.shuntOhm;
  const uvPerLevel = isLoop ? 1000 * shuntOhm : 1e6;
  const slope = (to - from) / (output.high - output.low);
  return (job, irradiance, { id, label } = PLAIN) => {
    const across = isLoop ? `Voltage across the ${shuntOhm} Ω shunt` : 'Output voltage';
    const voltage = voltageInput(
      job,
      uvPerLevel * (output.low + (irradiance - from) / slope),
      `output${id}`,
      across + label,
    );
    voltage.assumed ||= isLoop && !channel.shuntOhm;
    const resolution = assumedInput(
      `${OUTPUT_RESOLUTION_ID}${id}`,
      `Resolution of the 12-bit output${label}`,
      (to - from) / ASSUMED.steps / 2,
      'W/m2',
      RECTANGULAR,
    );
    const shunt = assumedInput(
      isStandard ? `shunt-${serial}` : 'shunt',
      `Resistance of the shunt${isStandard ? ` of ${serial}` : ''}`,
      ASSUMED.shuntPercent,
      '%',
      RECTANGULAR,
    );
    return {
      inputs: [voltage, ...(isLoop ? [shunt] : []), resolution],
      voltages: [voltage],
      read(x) {
        const level = x[voltage.id] / uvPerLevel / (isLoop ? 1 + x[shunt.id] / 100 : 1);
        return from + slope * (level - output.low) + x[resolution.id];
      },
    };
  };
}

/** A digital reading has no error but its rounding. */
function digitalTerms(stepWm2: number): OutputKind['terms'] {
  return (_, irradiance, { id, label } = PLAIN) => {
    const reading: BudgetInput = {
      id: `${OUTPUT_RESOLUTION_ID}${id}`,
      source: `Rounded reading${label}`,
      value: irradiance,
      unit: 'W/m2',
      limit: stepWm2 / 2,
      ...RECTANGULAR,
    };
    return { inputs: [reading], voltages: [], read: (x) => x[reading.id] };
  };
}

/** What its loop or voltage output adds to a standard that reads `irradiance`. Nothing for a digital one, whose rounding is among its own terms. */
export function standardOutputTerms(
  job: Job,
  standard: JobInstrument,
  irradiance: number,
  ending: { id: string; label: string },
): OutputTerms {
  const range = standard.channels.irradiance?.range;
  return range
    ? analogueTerms(standard, range)(job, irradiance, ending)
    : { inputs: [], voltages: [], read: () => irradiance };
}

export const outputsIrradiance = ({ channels }: JobInstrument): boolean =>
  !channels.thermopile && !!channels.irradiance;

export function outputOf(instrument: RunInstrument): Output {
  if (!outputsIrradiance(instrument))
    return { ...THERMOPILE_OUTPUT, values: signal(instrument, 'thermopile') };
  const values = signal(instrument, 'irradiance');
  const { range } = instrument.channels.irradiance!;
  return {
    quantity: 'irradiance',
    unit: 'W/m2',
    label: 'Indicated irradiance',
    ratio: GAIN,
    usualRatio: 1,
    values,
    terms: (...reading) =>
      (range ? analogueTerms(instrument, range) : digitalTerms(instrument.stepWm2 ?? 0))(...reading),
  };
}

/**
 * As outputOf, for a pyrgeometer. Its thermopile gives the net irradiance, so what one indicates is taken less
 * its own case's σT⁴: a gain from the whole irradiance would show a fraction of the error. `caseWm2` is that
 * σT⁴ at the budget's conditions.
 */
export function netOutputOf(instrument: RunInstrument): Omit<Output, 'terms'> & {
  terms(job: Job, level: number, caseWm2: number): OutputTerms;
} {
  const output = outputOf(instrument);
  if (output.quantity === 'thermopile') return { ...output, terms: (job, level) => output.terms(job, level) };
  return {
    ...output,
    label: 'Indicated net irradiance',
    values: netIrradiances(output.values, signal(instrument, 'caseTemperature')),
    terms(job, level, caseWm2) {
      const whole = output.terms(job, level + caseWm2);
      return { ...whole, read: (x) => whole.read(x) - caseWm2 };
    },
  };
}
