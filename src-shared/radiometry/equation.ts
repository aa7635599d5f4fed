/** What an entry of the catalogue holds, and how it is printed and applied. */
import type { Notation } from '../wording.ts';
import type { CoefficientSpec } from './coefficient.ts';

/** The readings at one time. One without a channel is NaN, but a dome temperature is undefined. */
export interface Sample {
  voltageUv: number;
  caseK: number;
  domeK?: number;
  concentratorK: number;
  /** In W/m². */
  netIrradiance: number;
  /** The irradiance that the instrument itself works out, in W/m². */
  indicated?: number;
}

export type EquationChannel =
  | 'thermopile'
  | 'caseTemperature'
  | 'domeTemperature'
  | 'concentratorTemperature'
  | 'netIrradiance'
  | 'irradiance';

type Signals = Partial<Record<EquationChannel, Float64Array>>;

/** What stands for each coefficient in a text, by key. One that is undefined has its term left out. */
type Names = Partial<Record<string, string>>;

export interface IrradianceEquation {
  id: string;
  /** Its `id` in a result, where that is another. */
  resultId?: string;
  /** In a list of equations. */
  label: string;
  /** On a certificate. */
  title: string;
  publication?: string;
  band: 'longwave' | 'shortwave';
  channels: EquationChannel[];
  optionalChannels?: EquationChannel[];
  coefficients: CoefficientSpec[];
  /** The coefficient that goes with a dome temperature: each needs the other. */
  domeKey?: string;
  /** What a user of this equation must be told. */
  note?: string;
  /** The right-hand side. */
  formula(symbols: Names): Notation;
  legend(symbols: Names): Notation[];
  /** The right-hand side, in the signals V_uV, Tcase_K, Tdome_K, Tconcentrator_K, Wnet_Wm2 and Eind_Wm2. */
  crbasic(names: Names): string;
  /** In W/m². `k` has a value for each of `coefficients`. */
  irradiance(sample: Sample, k: Record<string, number>): number;
}

export const VOLTAGE_LEGEND = 'V: thermopile voltage, µV';
export const SIGMA_LEGEND = 'σ = 5.670374419 × 10^{−8} W/(m² K⁴)';
export const CRBASIC_SIGMA = '5.670374419E-8';
export const CRBASIC_DOME = `${CRBASIC_SIGMA} * (Tdome_K^4 - Tcase_K^4)`;

/** A template for a term that is left out when one of its coefficients is. */
export function term(texts: TemplateStringsArray, ...names: Names[string][]): string {
  return names.includes(undefined) ? '' : String.raw({ raw: texts }, ...names);
}

/** Marks the coefficients as this equation's, but for those that it shares with another. */
export function defineEquation(entry: IrradianceEquation): IrradianceEquation {
  return { ...entry, coefficients: entry.coefficients.map((spec) => ({ equation: entry.id, ...spec })) };
}

export function specOf({ coefficients }: { coefficients: CoefficientSpec[] }, key: string): CoefficientSpec {
  return coefficients.find((spec) => spec.key === key)!;
}

/** The coefficient as one that may be left out, and then has no value. */
export function optional(entry: IrradianceEquation, key: string): CoefficientSpec {
  const { label, symbol, unit, equation } = specOf(entry, key);
  return { key, label, symbol, unit, equation };
}

export interface Measurand {
  symbol: Notation;
  meaning: string;
}

const MEASURANDS = {
  longwave: { symbol: 'W', meaning: 'incoming irradiance' },
  shortwave: { symbol: 'G', meaning: 'solar irradiance' },
};

/** Unless `symbols` says otherwise, it has every term. */
export function printEquation(
  equation: IrradianceEquation,
  symbols: Names = Object.fromEntries(equation.coefficients.map(({ key, symbol }) => [key, symbol])),
  { symbol, meaning }: Measurand = MEASURANDS[equation.band],
): { formula: Notation; legend: Notation[] } {
  return {
    formula: `${symbol} = ${equation.formula(symbols)}`,
    legend: [`${symbol}: ${meaning}, W/m²`, ...equation.legend(symbols)],
  };
}

/** Calls `each` for every row. One sample is filled again and again: a new one for each would take most of the time. */
export function mapSamples(signals: Signals, each: (sample: Sample, row: number) => number): Float64Array {
  const { thermopile, caseTemperature, domeTemperature, concentratorTemperature, netIrradiance, irradiance } =
    signals;
  const { length } = thermopile ?? netIrradiance ?? irradiance ?? [];
  const values = new Float64Array(length);
  const sample: Sample = { voltageUv: NaN, caseK: NaN, concentratorK: NaN, netIrradiance: NaN };
  for (let row = 0; row < length; row++) {
    if (thermopile) sample.voltageUv = thermopile[row];
    if (caseTemperature) sample.caseK = caseTemperature[row];
    if (domeTemperature) sample.domeK = domeTemperature[row];
    if (concentratorTemperature) sample.concentratorK = concentratorTemperature[row];
    if (netIrradiance) sample.netIrradiance = netIrradiance[row];
    if (irradiance) sample.indicated = irradiance[row];
    values[row] = each(sample, row);
  }
  return values;
}
