export const DEFAULT_PORT = 8733;

export const EXIT = { success: 0, negative: 1, usage: 2, failure: 3 } as const;

export const HELP = `Treebench: lxml as a workbench in the browser.

Usage:
  treebench [--port N] [--no-open]   Serve the app on this machine and open it.
  treebench run                      Run jobs: one JSON job a line on standard input,
                                     one JSON result a line on standard output.
  treebench run SESSION_FILE [DOCUMENT…] [--text | --out FOLDER]
                                     Run an exported session's active tool, on each
                                     document in place of the session's own.

Options:
  --port N     The port to serve on (default ${DEFAULT_PORT}; 0 takes any free one).
  --no-open    Do not open a browser.
  --text       Print each output itself, not its result as JSON.
  --out FOLDER Write each output to a file in this folder.
  --help       Show this help.
  --version    Show the version.

Exit status of a session's run:
  0 success; 1 no match, invalid or different; 2 bad arguments or session; 3 a job failed.

Examples:
  treebench run report.treebench feeds/*.xml --out reports
  echo '{"tool":"query","document":"feed.xml","language":"xpath1","expression":"//title"}' | treebench run`;

/** The command was not given what it needs. Its message is all that the user sees. */
export class UsageError extends Error {}
