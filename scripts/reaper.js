// The other end of tether.js. Our input closes however the parent dies, and then we end the children it left.
import { createInterface } from 'node:readline';

/** @type {Set<number>} */
const running = new Set();

for await (const line of createInterface({ input: process.stdin })) {
  const [event, pid] = line.split(' ');
  if (event === 'start') running.add(Number(pid));
  else running.delete(Number(pid));
}

for (const pid of running) {
  try {
    process.kill(pid, 'SIGTERM');
  } catch {
    // It ended by itself in the meantime.
  }
}
