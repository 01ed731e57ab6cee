import type { Progress } from '@/devnet/demo';

/** On a terminal, a line for each step with a percentage that moves. Elsewhere, plain lines. */
export function terminalProgress(): Progress & { finish(): void } {
  const { stdout } = process;
  let current: { label: string; since: number; percent?: number } | undefined;
  const redraw = (text: string) => stdout.write(`\r\x1b[K${text}`);

  function finish(): void {
    if (current && stdout.isTTY) redraw(`${current.label} (${((Date.now() - current.since) / 1000).toFixed(1)} s)\n`);
    current = undefined;
  }

  return {
    finish,
    step(label) {
      finish();
      current = { label, since: Date.now() };
      stdout.write(stdout.isTTY ? label : `${label}\n`);
    },
    advance(share) {
      const percent = Math.max(0, Math.floor(share * 100));
      if (!current || !stdout.isTTY || percent === current.percent) return;
      current.percent = percent;
      redraw(`${current.label} ${percent}%`);
    },
    warn: (message) => console.error(message),
  };
}
