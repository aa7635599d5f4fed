const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const STEPS_MS = [
  ...[100, 200, 500, 1000, 2000, 5000, 10_000, 15_000, 30_000],
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR),
  ...[1, 2, 4, 7, 14].map((days) => days * DAY),
];
const STEPS_MONTHS = [1, 2, 3, 6, 12, 24, 60, 120, 1200];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

export interface TimeTick {
  value: number;
  /** A second line gives the date or the year, where it changes. */
  label: string[];
}

function monthStarts(minMs: number, maxMs: number, most: number): number[] {
  const months = STEPS_MONTHS.find((step) => (maxMs - minMs) / (step * 30 * DAY) <= most) ?? 12_000;
  const first = new Date(minMs);
  const times: number[] = [];
  let month = Math.floor((first.getUTCFullYear() * 12 + first.getUTCMonth()) / months) * months;
  for (; Date.UTC(1970, month - 1970 * 12) <= maxMs; month += months)
    times.push(Date.UTC(1970, month - 1970 * 12));
  return times.filter((time) => time >= minMs);
}

function labelParts(time: number, stepMs: number | undefined): [string, string] {
  const date = new Date(time);
  const month = MONTHS[date.getUTCMonth()];
  const day = `${date.getUTCDate()} ${month}`;
  const year = String(date.getUTCFullYear());
  if (!stepMs) return [month, year];
  if (stepMs >= DAY) return [day, year];
  return [date.toISOString().slice(11, stepMs < 1000 ? 21 : stepMs < MINUTE ? 19 : 16), `${day} ${year}`];
}

/** About `most` ticks or fewer, at round times of UTC. */
export function timeTicks(minMs: number, maxMs: number, most: number): TimeTick[] {
  const stepMs = STEPS_MS.find((step) => (maxMs - minMs) / step <= most);
  const times = stepMs ? [] : monthStarts(minMs, maxMs, most);
  if (stepMs)
    for (let time = Math.ceil(minMs / stepMs) * stepMs; time <= maxMs; time += stepMs) times.push(time);
  const parts = times.map((time) => labelParts(time, stepMs));
  // The first tick gives way when the date changes at the second, as the two dates would touch. Years do not.
  const changes = (index: number): boolean => parts[index][1] !== parts[index - 1]?.[1];
  const isCrowded = !!stepMs && stepMs < DAY && parts.length > 1 && changes(1);
  const dated = (index: number): boolean => changes(index) && (index > 0 || !isCrowded);
  return parts.map(([fine, coarse], index) => ({
    value: times[index],
    label: dated(index) ? [fine, coarse] : [fine],
  }));
}
