export const MCP_USAGE = `Usage: tidemark mcp [options]

Serves every operation as an MCP tool on stdin and stdout, with your own alerts and circuit breaker.

  --network demo   For calls that name none. By default TIDEMARK_NETWORK, or else demo.
  --port 3000      Where the demo's app runs.
  --help`;
