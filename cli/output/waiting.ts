const FRAMES = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const FRAME_MS = 100;
const REMINDER_MS = 10_000;

/** Says on stderr that `work` is under way: on a terminal as a line that is then wiped, elsewhere as plain lines. */
export async function whileWaiting<T>(label: string, work: () => Promise<T>): Promise<T> {
  const { stderr } = process;
  const animates = stderr.isTTY && process.env.TERM !== 'dumb';
  const since = Date.now();
  let frame = 0;

  function draw(): void {
    const seconds = Math.floor((Date.now() - since) / 1000);
    const text = `${label}…${seconds > 0 ? ` ${seconds} s` : ''}`;
    // A line that wraps could not be wiped.
    const line = `${FRAMES[frame++ % FRAMES.length]} ${text}`.slice(0, (stderr.columns || Infinity) - 1);
    stderr.write(animates ? `\r\x1b[K${line}` : `${text}\n`);
  }

  draw();
  const timer = setInterval(draw, animates ? FRAME_MS : REMINDER_MS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    if (animates) stderr.write('\r\x1b[K');
  }
}
