export const DEFAULT_PORT = 8733;

export const HELP = `Treebench: lxml as a workbench in the browser.

Usage:
  treebench [--port N] [--no-open]   Serve the app on this machine and open it.
  treebench run                      Run jobs: one JSON job a line on standard input,
                                     one JSON result a line on standard output.

Options:
  --port N     The port to serve on (default ${DEFAULT_PORT}; 0 takes any free one).
  --no-open    Do not open a browser.
  --help       Show this help.
  --version    Show the version.

Example:
  echo '{"tool":"query","document":"feed.xml","language":"xpath1","expression":"//title"}' | treebench run`;

/** The command was not given what it needs. Its message is all that the user sees. */
export class UsageError extends Error {}
