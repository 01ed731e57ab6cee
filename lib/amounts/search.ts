/** The largest value from 0 to `most` that `fits`, or 0. Once a value does not fit, no larger one may. */
export function largestThatFits(most: bigint, fits: (value: bigint) => boolean): bigint {
  let [low, high] = [0n, most];
  while (low < high) {
    const middle = (low + high + 1n) / 2n;
    if (fits(middle)) low = middle;
    else high = middle - 1n;
  }
  return low;
}

export const sum = (values: readonly bigint[]): bigint => values.reduce((total, value) => total + value, 0n);
export const smaller = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const larger = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/** `value`, which is not negative, with zeros after its first `digits` digits. */
export function cutToDigits(value: bigint, digits: number): bigint {
  const unit = 10n ** BigInt(Math.max(0, value.toString().length - digits));
  return (value / unit) * unit;
}
