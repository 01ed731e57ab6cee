export const DEFAULT_GRACE_SECONDS = 30;

export const WATCH_USAGE = `Usage: tidemark watch [FILE...] [options]

Checks alerts on every block and runs workflows on their triggers, until it is stopped.
Each FILE is the page's export of alerts, or one like it that lists workflows.
With no FILE it checks the alerts of "tidemark set-alert". It never signs anything.

  --webhook URL    Post each line there instead of printing it. Or set TIDEMARK_WEBHOOK_URL.
  --name NAME      What its progress is kept under. By default it follows from the files' paths.
  --grace SECONDS  How long a check may fail before a line says so (${DEFAULT_GRACE_SECONDS}).
  --port PORT      Where the demo is, for what is on the demo (3000).
  --help`;
