/** Checks that a pyrgeometer's channels are alive, and wired as the job says. */
import { fitLinear, ones } from '../../../numerics/least-squares.ts';
import {
  column,
  difference,
  extent,
  median,
  robustDeviation,
  standardDeviation,
} from '../../../numerics/statistics.ts';
import { netIrradiances } from '../../../radiometry/blackbody.ts';
import { formatSignificant } from '../../../uncertainty/rounding.ts';
import type { Findings } from '../../../engine/findings.ts';
import { CheckFailure, describeChannel, signal, type RunInstrument } from '../../../engine/run.ts';
import { sentenceCase } from '../../../wording.ts';
import { thermopileFaults } from '../faults.ts';

/** Thermopile pyrgeometers give 2 to 25 µV per W/m². */
const RESPONSE = { min: 0.5, max: 100 };

/** A dome stays within a kelvin or two of its case, unless it is heated on purpose. */
const MOST_DOME_DIFFERENCE_K = 5;

/** Drops what is missing or stuck, and fails an instrument whose temperatures cannot be its own. */
export function checkOutdoorChannels(instrument: RunInstrument, findings: Findings): void {
  const { samples } = findings;
  samples.dropMissing(instrument);
  samples.dropStuck(instrument, 'thermopile', 60);
  samples.dropStuck(instrument, 'caseTemperature', 360);
  const { domeTemperature } = instrument.signals;
  if (!domeTemperature) return;
  samples.dropStuck(instrument, 'domeTemperature', 360);
  const caseK = signal(instrument, 'caseTemperature');
  const { min, max } = findings.oncePrepared(domeTemperature, 'less the case', () =>
    extent(difference(domeTemperature, caseK)),
  );
  if (min === 0 && max === 0) {
    throw new CheckFailure(
      'dead-channel',
      `${sentenceCase(describeChannel(instrument, 'domeTemperature'))} repeats ${describeChannel(instrument, 'caseTemperature')} exactly, so one sensor is read twice.`,
      "Map the dome's own column. For an instrument with no dome sensor, leave that channel out.",
    );
  }
  if (Math.max(-min, max) <= MOST_DOME_DIFFERENCE_K) return;
  const isApart = (row: number): boolean =>
    Math.abs(domeTemperature[row] - caseK[row]) > MOST_DOME_DIFFERENCE_K;
  const share = samples.dropShare('Dome and case far apart', isApart);
  if (share <= 0.25) return;
  const typicalK = median(difference(domeTemperature, caseK));
  throw new CheckFailure(
    'dead-channel',
    `${sentenceCase(describeChannel(instrument, 'domeTemperature'))} and ${describeChannel(instrument, 'caseTemperature')} are over ${MOST_DOME_DIFFERENCE_K} K apart in ${Math.round(100 * share)} % of the samples (typically ${typicalK.toFixed(1)} K). One of the two channels looks dead.`,
    "Compare both with another instrument's in the signals plot. Check the thermistor, its curve and its cable.",
  );
}

/** In µV per W/m², where the net irradiance is over 10 W/m². A spike cannot move a median. */
export function medianResponse(voltageUv: Float64Array, net: Float64Array): number {
  const { length } = net;
  const ratios = new Float64Array(length);
  for (let i = 0; i < length; i++) ratios[i] = Math.abs(net[i]) > 10 ? voltageUv[i] / net[i] : NaN;
  return median(ratios);
}

/** The thermopile's rough response in µV per W/m², under any sky. */
function roughResponse(voltageUv: Float64Array, net: Float64Array): number {
  const ratio = medianResponse(voltageUv, net);
  if (!Number.isNaN(ratio)) return ratio;
  return standardDeviation(net) > 0 ? fitLinear([ones(net.length), net], voltageUv).values[1] : NaN;
}

const isFar = (voltageUv: number, net: number, response: number): boolean =>
  Math.abs(voltageUv / response - net) > 25 + 0.25 * Math.abs(net);

function anyFar(voltageUv: Float64Array, net: Float64Array, response: number): boolean {
  const { length } = net;
  for (let i = 0; i < length; i++) if (isFar(voltageUv[i], net[i], response)) return true;
  return false;
}

/** As `requireThermopile`, and returns the net irradiance in W/m², for every row of the run. */
export function checkThermopile(
  instrument: RunInstrument,
  irradiance: Float64Array,
  findings: Findings,
): Float64Array {
  requireThermopile(instrument, irradiance, findings);
  return netIrradiances(irradiance, signal(instrument, 'caseTemperature'));
}

/** Fails an instrument whose thermopile does not follow the sky's `irradiance`, and drops readings that are nowhere near it. */
export function requireThermopile(
  instrument: RunInstrument,
  irradiance: Float64Array,
  { samples }: Findings,
): void {
  const [voltageUv, caseK] = [signal(instrument, 'thermopile'), signal(instrument, 'caseTemperature')];
  const usedUv = samples.pick(voltageUv);
  const usedNet = netIrradiances(samples.pick(irradiance), samples.pick(caseK));
  const response = roughResponse(usedUv, usedNet);
  const fault = thermopileFaults(instrument);
  const found = `${formatSignificant(response, 2)} µV per W/m² of net irradiance`;
  const unusual = `gives ${found}, where a pyrgeometer gives 2 to 25.`;
  const follows = (): boolean => {
    const miss = robustDeviation(column(usedUv.length, (i) => usedUv[i] / response - usedNet[i]));
    return miss < Math.max(10, 0.5 * robustDeviation(usedNet));
  };
  if (response < -RESPONSE.min && follows())
    throw fault(
      'polarity',
      `has reversed polarity: it gives ${found}, and should be negative under a clear sky.`,
    );
  if (response > 0 && (response < RESPONSE.min || response > RESPONSE.max) && follows())
    throw fault('thermopile-unit', `follows the sky, but ${unusual} Its unit or scale is probably wrong.`);
  if (!(response >= RESPONSE.min))
    throw fault('dead-channel', `does not follow the sky: it ${unusual} The channel looks dead.`);

  if (!anyFar(usedUv, usedNet, response)) return;
  const net = netIrradiances(irradiance, caseK);
  const share = samples.dropShare('Voltage far from the sky', (row) =>
    isFar(voltageUv[row], net[row], response),
  );
  if (share > 0.25) {
    throw new CheckFailure(
      'follows-reference',
      `${sentenceCase(describeChannel(instrument, 'thermopile'))} is far from what the reference calls for in ${Math.round(100 * share)} % of the samples. The channel may have been dead for part of the run, or the files' clocks may differ.`,
      "Compare the signals. Exclude the faulty period, or correct the files' time zones.",
    );
  }
}
