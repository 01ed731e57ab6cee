export interface Command {
  summary: string;
  /** Resolves when the work is over, with an exit code unless all went well. It answers `--help` itself. */
  run(args: string[]): Promise<number | undefined> | Promise<void>;
}

/** What `tidemark` does besides operations. Each is imported when it is called, so that `--help` loads none. */
export const COMMANDS: Record<string, Command> = {
  start: {
    summary: 'Run the app, with the local demo or on a real network.',
    run: async (args) => (await import('./start')).start(args),
  },
  export: {
    summary: 'Write the pages as static files, for IPFS or any file server.',
    run: async (args) => (await import('./export')).exportSite(args),
  },
};
