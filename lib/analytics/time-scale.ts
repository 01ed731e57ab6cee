import { firstIndex } from './search';

/** Converts between times and fractional places among a chart's points. Past either end, a place is `step` seconds. */
export class TimeScale {
  constructor(
    private readonly points: readonly { time: number }[],
    private readonly step: number,
  ) {}

  indexAt(time: number): number {
    const next = firstIndex(this.points.length, (index) => this.timeAt(index) >= time);
    const [before, after] = [this.timeAt(next - 1), this.timeAt(next)];
    return next - (after - time) / (after - before);
  }

  timeAt(index: number): number {
    const whole = Math.max(0, Math.min(this.points.length - 1, Math.floor(index)));
    const time = this.points[whole]?.time ?? NaN;
    const next = index > whole ? this.points[whole + 1] : undefined;
    return time + (index - whole) * (next ? next.time - time : this.step);
  }
}
