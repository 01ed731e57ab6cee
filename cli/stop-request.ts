import { readFileSync } from 'node:fs';

const POLL_MS = 500;

/** Who our ancestors are, up to npm. On Linux a shell may stand between us, and it would outlive a killed npm. */
function ancestry(): string {
  try {
    const shellsParent = /^\d+ \((?:sh|dash)\) \S (\d+)/.exec(readFileSync(`/proc/${process.ppid}/stat`, 'utf8'))?.[1];
    return `${process.ppid} ${shellsParent}`;
  } catch {
    return String(process.ppid);
  }
}

/** Resolves on Ctrl-C, on being told to end, on losing the terminal, or when the npm that runs us is killed. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    // Not `once`: npm forwards the terminal's Ctrl-C, so it arrives twice.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());

    if (!['start', 'npx'].includes(process.env.npm_lifecycle_event ?? '')) return;
    const atStart = ancestry();
    setInterval(() => ancestry() !== atStart && resolve(), POLL_MS).unref();
  });
}
