/** Simulated shortwave instruments, for the examples. Their errors wander for hours, as real ones do. */
import type { Example } from '../../../engine/procedure.ts';
import type { JobInstrument, Role } from '../../../job/job.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { netIrradiances } from '../../../radiometry/blackbody.ts';
import type { Weather } from './weather.ts';
import {
  outdoorRun,
  SIMULATED_TEST,
  SimulatedRun,
  simulatedStandard,
  type ExampleOptions,
} from './example.ts';

/** A signal as an instrument gives it: with a gain that wanders by `wander` (a fraction), and with noise. */
export function measured(
  run: SimulatedRun,
  signalAt: (row: number) => number,
  { wander, noise, memoryS = 2 * 3600 }: { wander: number; noise: number; memoryS?: number },
): Float64Array {
  const gain = run.drift(wander, memoryS);
  return run.column((row) => run.random.normal(signalAt(row) * (1 + gain[row]), noise));
}

const STANDARDS = {
  direct: { model: 'Absolute cavity radiometer', name: 'DNI', percent: 0.2, wander: 0.0003 },
  diffuse: { model: 'Shaded black-and-white pyranometer', name: 'DHI', percent: 1.5, wander: 0.003 },
  reference: { model: 'Reference pyranometer', name: 'GHI', percent: 0.6, wander: 0.001 },
} satisfies Partial<Record<Role, object>>;

export function loggedStandard(
  run: SimulatedRun,
  role: keyof typeof STANDARDS,
  irradiance: Float64Array,
): JobInstrument {
  const { model, name, percent, wander } = STANDARDS[role];
  const values = measured(run, (row) => irradiance[row], { wander, noise: 0.2 });
  const standard = simulatedStandard(role, percent, '%', 'WRR', name);
  const channels = { irradiance: run.log(name, 'W/m2', values) };
  return { serial: `SIM-${role.toUpperCase()}`, model, ...standard, channels };
}

export const netLongwave = ({ longwave, airK }: Weather): Float64Array => netIrradiances(longwave, airK);

/** A pyrgeometer that reads the net irradiance. */
export function loggedNetInfrared(run: SimulatedRun, net: Float64Array): JobInstrument {
  const standard = simulatedStandard('net-infrared', 2, 'W/m2', 'WISG', 'PIR');
  const netIrradiance = run.log('NetIR', 'W/m2', run.noisy(run.wandering(net, 0.3), 0.1));
  return { serial: 'SIM-PIR', model: 'Eppley PIR', ...standard, channels: { netIrradiance } };
}

export const EXAMPLE_VENTILATION = 'Unheated fan, under the instrument';

export function loggedPsp(
  run: SimulatedRun,
  n: number,
  voltageUv: Float64Array,
  thermistors?: Record<'bodyK' | 'domeK', Float64Array>,
): JobInstrument {
  const channels = {
    thermopile: run.log(`V${n}`, 'uV', voltageUv),
    ...(thermistors && {
      caseTemperature: run.logCelsius(`Tbody${n}`, run.noisy(thermistors.bodyK, 0.001)),
      domeTemperature: run.logCelsius(`Tdome${n}`, run.noisy(thermistors.domeK, 0.001)),
    }),
  };
  return { serial: `SIM-PSP-${n}`, model: 'Eppley PSP', ...SIMULATED_TEST, channels };
}

interface Comparison extends ExampleOptions {
  method: string;
  /** That of the standard. */
  role: 'direct' | 'reference';
  model: string;
  prefix: string;
  /** The range of true responsivities, in µV per W/m². */
  responsivity: [number, number];
}

/** Some instruments beside a standard that sees the same light. The truth is `R`. */
export function comparisonExample(seed: number, comparison: Comparison): Example {
  const { method, role, model, prefix, responsivity, site, instruments = 2 } = comparison;
  const [run, weather] = outdoorRun(seededRandom(seed), 0, {
    days: 3,
    intervalS: 60,
    sky: 'clear',
    ...comparison,
  });
  const irradiance = role === 'direct' ? weather.direct : weather.global;
  const errors = { wander: role === 'direct' ? 0.001 : 0.003, noise: 2 };
  for (let n = 1; n <= instruments; n++) {
    const R = run.random.uniform(...responsivity);
    const voltageUv = measured(run, (row) => R * irradiance[row], errors);
    const channels = { thermopile: run.log(`V${n}`, 'uV', voltageUv) };
    run.add({ serial: `SIM-${prefix}-${n}`, model, ...SIMULATED_TEST, channels }, { R });
  }
  run.add(loggedStandard(run, role, irradiance));
  return run.example(method, site);
}
