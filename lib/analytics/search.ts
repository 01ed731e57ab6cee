/** The first index below `length` at which `reached` holds, or `length`. It must hold from there on. */
export function firstIndex(length: number, reached: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (reached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A cell of a numeric column. Outside the column it is NaN, which no comparison satisfies. */
export const cell = (column: ArrayLike<number>, index: number): number => column[index] ?? NaN;
