import { expect, test } from 'vitest';
import { TimeScale } from './time-scale';

test.each([
  [480, -2],
  [600, 0],
  [630, 0.5],
  [960, 1.5],
  [1260, 2],
  [1440, 5],
])('time %s is at place %s, across a gap and past both ends', (time, index) => {
  const scale = new TimeScale([{ time: 600 }, { time: 660 }, { time: 1260 }], 60);
  expect([scale.indexAt(time), scale.timeAt(index)]).toEqual([index, time]);
});
