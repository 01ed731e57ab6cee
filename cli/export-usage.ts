export const EXPORT_USAGE = `Usage: tidemark export [options]
       npm run export -- [options]

Writes the pages as static files, for IPFS or any file server. Of the settings, only PUBLIC_ ones go into them.

  --out out        The folder to write. It must be new, empty, or an earlier export.
  --network base   The network that "/" opens. With demo, the files use the demo that is running.
  --port 3000      Where that demo is.
  --help`;
