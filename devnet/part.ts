import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { QUIET_ENV, ROOT } from '@/scripts/run.js';
import { tether } from '@/scripts/tether.js';

const KEPT_OUTPUT_CHARS = 4000;
const GRACE_MS = 2000;

/** A long-running child process that cannot outlive us. */
export interface Part {
  child: ChildProcess;
  /** Rejects, naming the part and quoting its last output, if it ends without being told to. Never resolves. */
  crashed: Promise<never>;
  /** Resolves with the first match of `pattern` in what the part prints. */
  printed(pattern: RegExp): Promise<RegExpExecArray>;
  stop(): Promise<void>;
}

export function startPart(name: string, command: string, args: string[], options: SpawnOptions = {}): Part {
  const child = spawn(command, args, {
    cwd: ROOT,
    stdio: ['ignore', 'pipe', 'pipe'],
    // A group of its own: Ctrl-C reaches only us, so an orderly stop is never mistaken for a crash.
    detached: true,
    windowsHide: true,
    ...options,
    env: { ...process.env, ...QUIET_ENV, ...options.env },
  });
  tether(child);

  let output = '';
  let stopping = false;
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (text: string) => (output = (output + text).slice(-KEPT_OUTPUT_CHARS)));
  }

  const ended = new Promise<string>((resolve) => {
    child.once('error', (error) => resolve(error.message));
    child.once('close', (code, signal) => resolve(signal ?? `exit code ${code}`));
  });
  const crashed = new Promise<never>((_resolve, reject) => {
    void ended.then((cause) => {
      if (!stopping) reject(new Error(`${name} stopped unexpectedly (${cause}).\n${output}`.trim()));
    });
  });
  crashed.catch(() => undefined);

  return {
    child,
    crashed,
    printed(pattern) {
      const match = new Promise<RegExpExecArray>((resolve) => {
        const look = () => {
          const found = pattern.exec(output);
          if (!found) return;
          // Start-up chatter says nothing about a later crash.
          output = '';
          child.stdout?.off('data', look);
          resolve(found);
        };
        child.stdout?.on('data', look);
        look();
      });
      return Promise.race([match, crashed]);
    },
    async stop() {
      stopping = true;
      child.kill();
      const force = setTimeout(() => child.kill('SIGKILL'), GRACE_MS);
      await ended;
      clearTimeout(force);
    },
  };
}
