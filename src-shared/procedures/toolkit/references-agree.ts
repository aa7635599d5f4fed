import type { Role } from '../../job/job.ts';
import { difference, mean, meanColumn, standardDeviation, sum } from '../../numerics/statistics.ts';
import { decimateLine } from '../../series/decimate.ts';
import type { Findings } from '../../engine/findings.ts';
import { TIME_AXIS } from './plots.ts';
import type { Run, RunInstrument } from '../../engine/run.ts';
import { standardIrradiance, standardUncertaintyAt, traceabilityOf } from '../../engine/standards.ts';

/** In W/m². */
type Pair = { a: RunInstrument; b: RunInstrument; allowed: number; rms: number };

function comparePairs(references: RunInstrument[], readings: Float64Array[]): Pair[] {
  return references.flatMap((a, i) =>
    references.slice(0, i).map((b, j) => {
      const apart = difference(readings[i], readings[j]);
      const allowed =
        2 *
        Math.hypot(standardUncertaintyAt(a, mean(readings[i])), standardUncertaintyAt(b, mean(readings[j])));
      return { a, b, allowed, rms: Math.hypot(mean(apart), standardDeviation(apart)) };
    }),
  );
}

/** Compares the standards of one role with each other, over the samples in use. */
export function checkReferencesAgree(run: Run, findings: Findings, role: Role = 'reference'): void {
  const references = run.withRole(role);
  const suffix = role === 'reference' ? '' : `-${role}`;
  if (references.length < 2) return;
  const readingsOf = (reference: RunInstrument): Float64Array =>
    findings.samples.pick(standardIrradiance(run, reference));
  const pairs = run.once(`pairs of ${role} over ${findings.samples.key}`, () =>
    comparePairs(references, references.map(readingsOf)),
  );
  const { a, b, allowed, rms } = pairs.reduce((worst, pair) =>
    pair.rms - pair.allowed > worst.rms - worst.allowed ? pair : worst,
  );
  // With three or more, the one that departs is the one of that pair that is further from the others.
  const furthest = (one: typeof a): number =>
    sum(pairs.filter((pair) => pair.a === one || pair.b === one).map((pair) => pair.rms));
  const odd = references.length > 2 ? (furthest(a) > furthest(b) ? a : b).serial : undefined;
  findings.expect(
    `references-agree${suffix}`,
    rms <= allowed,
    `The references ${b.serial} and ${a.serial} differ by ${rms.toFixed(2)} W/m² rms; their uncertainties allow ${allowed.toFixed(2)} W/m².`,
    {
      cause: `${odd ? `${odd} departs from the rest. It` : 'One'} may have drifted, or have a wet dome or wrong coefficients.`,
      remedy: 'See which one departs in the plot of the references, then mend it or take it out.',
    },
  );
  const scales = [...new Set(references.map((reference) => traceabilityOf(reference) ?? 'none named'))];
  if (scales.length > 1) {
    findings.expect(
      `one-scale${suffix}`,
      false,
      `The references are on different scales (${scales.join(', ')}), so their mean is on none.`,
      { remedy: 'Use references of one scale, and name it for each.' },
    );
  }
  if (!findings.wantsPlots) return;
  const readings = references.map(readingsOf);
  const [timeMs, centre] = [findings.samples.pick(run.timeMs), meanColumn(readings)];
  findings.plots.push({
    id: `references${suffix}`,
    title: `Each ${suffix ? `${role} ` : ''}reference against their mean`,
    x: TIME_AXIS,
    y: { label: 'Difference', unit: 'W/m2' },
    series: references.map(({ serial }, i) => ({
      kind: 'line',
      label: serial,
      ...decimateLine(timeMs, difference(readings[i], centre), 300),
    })),
    rules: [{ axis: 'y', at: 0 }],
  });
}
