// One Monaco model for each file that has been shown, so that each keeps its undo history and its place.
import type { Position, SourceText } from '../../src/engine/jobs/types/inspect.ts';
import { useScreen } from '../../src/session/screen.ts';
import type { SessionFile } from '../../src/session/session.ts';
import { findFile, useSession, waitingEdits } from '../../src/session/store.ts';
import { textChange, writeText } from '../documents/file-text.ts';
import { editor } from './monaco.ts';
import { replaceText } from './ranges.ts';

/** Edits to a file of up to this many characters reach the session at once; larger ones wait for a pause. */
const SMALL_FILE = 200_000;
const TYPING_PAUSE = 400;
const LONG_LINE = 500_000;

export class FileModel {
  readonly model: editor.ITextModel;
  /** Where the model's text starts in the file. */
  origin: Position;
  isExcerpt: boolean;
  viewState: editor.ICodeEditorViewState | null = null;
  readonly #id: string;
  /** The text that the session and the model last agreed on. */
  #agreed: string;
  #original: SourceText['original'];
  #isTakingText = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(id: string, source: SourceText) {
    this.#id = id;
    this.#agreed = source.text;
    this.origin = source.origin;
    this.isExcerpt = source.text.length < source.length;
    this.model = editor.createModel(source.text);
    this.model.onDidChangeContent(() => this.#edited());
  }

  /** Each keystroke wraps its whole line again. */
  get isSlowToEdit(): boolean {
    return !this.isExcerpt && this.model.getValueLength() / this.model.getLineCount() > LONG_LINE;
  }

  /** Takes a text that came from elsewhere: a fix, another encoding, another excerpt. */
  show(source: SourceText): void {
    this.#original = source.original;
    if (source.text === this.#agreed && !this.isExcerpt) return;
    const wasExcerpt = this.isExcerpt;
    this.isExcerpt = source.text.length < source.length;
    this.origin = source.origin;
    this.#isTakingText = true;
    // Undo must never bring an excerpt back as if it were the file.
    if (!wasExcerpt && !this.isExcerpt) replaceText(this.model, source.text);
    else if (source.text !== this.#agreed) this.model.setValue(source.text);
    this.#isTakingText = false;
    this.#agreed = source.text;
  }

  /** Gives the session any edits that are still waiting. */
  flush(): void {
    if (this.#timer === undefined) return;
    clearTimeout(this.#timer);
    this.#write();
  }

  #edited(): void {
    if (this.#isTakingText) return;
    clearTimeout(this.#timer);
    if (this.model.getValueLength() <= SMALL_FILE) {
      this.#write();
      return;
    }
    const peek = () => textChange(findFile(this.#id), this.model.getValue(), this.#original);
    waitingEdits.set(this.#id, { peek, flush: () => this.flush() });
    useScreen.setState({ editing: true });
    this.#timer = setTimeout(() => this.#write(), TYPING_PAUSE);
  }

  #write(): void {
    this.#timer = undefined;
    waitingEdits.delete(this.#id);
    this.#agreed = this.model.getValue();
    const file = findFile(this.#id);
    if (file) writeText(file, this.#agreed, this.#original);
    useScreen.setState({ editing: false });
  }
}

const models = new Map<string, FileModel>();

export function modelOf({ id }: SessionFile, source: SourceText): FileModel {
  const model = models.get(id) ?? new FileModel(id, source);
  models.set(id, model);
  model.show(source);
  return model;
}

useSession.subscribe(({ files }, before) => {
  if (files === before.files) return;
  for (const [id, { model }] of models) {
    if (findFile(id)) continue;
    models.delete(id);
    // Not before its editor has let go of it.
    setTimeout(() => model.dispose(), 1000);
  }
});
