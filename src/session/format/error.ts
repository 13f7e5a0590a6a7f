/** A session, or a link to one, cannot be read. The message names the cause. */
export class SessionError extends Error {}

/** Treebench has moved on since this copy of it was built. */
export class NewerVersionError extends SessionError {
  constructor(what: string) {
    super(`The ${what} comes from a newer version of Treebench. Update Treebench to open it.`);
  }
}
