import { EXPORT_USAGE } from './export-usage';
import { MCP_USAGE } from './mcp-usage';
import { START_USAGE } from './start-options';
import { WATCH_USAGE } from './watch/usage';

export interface Command {
  summary: string;
  /** What `--help` prints, without loading the command. */
  usage?: string;
  /** Resolves when the work is over, with an exit code unless all went well. */
  run(args: string[]): Promise<number | undefined> | Promise<void>;
}

/** What `tidemark` does besides operations. Each is imported when it is called, so that `--help` loads none. */
export const COMMANDS: Record<string, Command> = {
  start: {
    summary: 'Run the app, with the local demo or on a real network.',
    usage: START_USAGE,
    run: async (args) => (await import('./start')).start(args),
  },
  mcp: {
    summary: 'Serve the operations to an assistant, as MCP over stdio.',
    usage: MCP_USAGE,
    run: async (args) => (await import('./mcp')).mcp(args),
  },
  watch: {
    summary: 'Check alerts and run workflows without a browser.',
    usage: WATCH_USAGE,
    run: async (args) => (await import('./watch/watch')).watch(args),
  },
  export: {
    summary: 'Write the pages as static files, for IPFS or any file server.',
    usage: EXPORT_USAGE,
    run: async (args) => (await import('./export')).exportSite(args),
  },
};
