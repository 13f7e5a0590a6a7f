import { outlineOf } from '../format/format.ts';
import type { Session, SessionFile } from '../session.ts';
import { type Contents, type Database, database, type Head, type Stored, write } from './database.ts';
import type { Claim } from './locks.ts';
import { type Patch, patchBase, patchBetween } from './patch.ts';

/** Edits that span more characters than this are written as a whole new content. */
const LARGEST_PATCH = 32_000;

function smallPatch(old: SessionFile['content'] | undefined, next: SessionFile['content']): Patch | undefined {
  if (old === undefined || typeof next !== 'string') return undefined;
  const patch = patchBetween(patchBase(old), next);
  return Math.max(patch.end - patch.start, patch.text.length) <= LARGEST_PATCH ? patch : undefined;
}

/** Another tab has written this session since this one did. */
export class Conflict extends Error {}

/** Writes one session, again and again, and each time only what has changed. */
export class Saver {
  readonly id: string;
  readonly #claim: Claim | undefined;
  #revision: number;
  /** What storage holds, for as long as the connection lasts: the user may clear the site's data. */
  #written: Contents;
  #connection: Database | undefined;
  /** A write that the next has to wait for. */
  #barrier: Promise<unknown> | undefined;

  constructor(id: string, claim: Claim | undefined, from?: { stored: Stored; connection: Database }) {
    this.id = id;
    this.#claim = claim;
    this.#revision = from?.stored.head.revision ?? 0;
    this.#written = from?.stored.contents ?? new Map();
    this.#connection = from?.connection;
  }

  async save(session: Session, foreign: boolean): Promise<void> {
    let connection: Database;
    // The connection may be lost during the wait, and all that was written with it.
    do {
      if (this.#barrier) await this.#barrier;
      connection = await database();
    } while (this.#barrier);
    if (connection !== this.#connection) this.#written = new Map();
    this.#connection = connection;

    const { contents, patches, written } = this.#compare(session);
    const dropped = [...this.#written.keys()].filter((id) => !written.has(id));
    const over = this.#claim?.isExclusive ? undefined : this.#revision;
    const revision = this.#revision + 1;
    const head: Head = { id: this.id, revision, savedAt: Date.now(), foreign, outline: outlineOf(session), patches };
    const writing = write({ head, contents, dropped, over }).then((isWritten) => {
      if (!isWritten) throw new Conflict();
      this.#revision = revision;
    });
    // A head stands alone, so the next may follow at once, as it must when the page closes.
    if (contents.size > 0 || dropped.length > 0 || over !== undefined) {
      const remember = () => {
        this.#written = written;
      };
      const lift = () => {
        this.#barrier = undefined;
      };
      this.#barrier = writing.then(remember).then(lift, lift);
    }
    await writing;
  }

  /** Whether a save would have to wait, and so be lost if the page closed. */
  get isBusy(): boolean {
    return this.#barrier !== undefined;
  }

  /** Waits for the writes that are under way. */
  async settled(): Promise<void> {
    while (this.#barrier) await this.#barrier;
  }

  release(): void {
    this.#claim?.release();
  }

  #compare({ files }: Session) {
    const contents: Contents = new Map();
    const patches = new Map<string, Patch>();
    const written: Contents = new Map();
    for (const { id, content } of files) {
      const old = this.#written.get(id);
      const patch = old === content ? undefined : smallPatch(old, content);
      if (patch) patches.set(id, patch);
      else if (old !== content) contents.set(id, content);
      written.set(id, contents.get(id) ?? old ?? content);
    }
    return { contents, patches, written };
  }
}
