/** The share of the line that is kept on each side of a range, for a price outside it. */
const MARGIN = 0.18;

/** From 0 towards 1, and half way at `half`. */
const ease = (distance: number, half: number): number => distance / (distance + half);

/**
 * Where a range and a price go on a line from 0 to 1. Every band is as wide, so that rows compare at a glance. Within
 * it the scale is logarithmic, as ticks are; outside it, the marker nears the edge but never leaves the line.
 */
export function placeRange(low: number, high: number, price: number): { start: number; end: number; marker: number } {
  const [start, end] = [low > 0 ? MARGIN : 0, high < Infinity ? 1 - MARGIN : 1];
  const [aboveLow, belowHigh] = [Math.log(price / low), Math.log(high / price)];
  const width = Math.log(high / low);
  const half = Math.min(width, 1) / 3;
  if (aboveLow < 0) return { start, end, marker: start * (1 - ease(-aboveLow, half)) };
  if (belowHigh < 0) return { start, end, marker: end + (1 - end) * ease(-belowHigh, half) };

  function within(): number {
    if (width < Infinity) return aboveLow / width;
    if (low > 0) return ease(aboveLow, 1);
    return high < Infinity ? 1 - ease(belowHigh, 1) : 0.5;
  }
  return { start, end, marker: start + (end - start) * within() };
}
