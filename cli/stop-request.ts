const PARENT_POLL_MS = 500;

/** Resolves on Ctrl-C, on being told to end, on losing the terminal, or when the npm that runs us is killed. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    // Not `once`: npm forwards the terminal's Ctrl-C, so it arrives twice.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());

    const parent = process.ppid;
    if (process.env.npm_lifecycle_event)
      setInterval(() => process.ppid !== parent && resolve(), PARENT_POLL_MS).unref();
  });
}
