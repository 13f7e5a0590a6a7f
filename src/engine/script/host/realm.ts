import type { ConsoleLine } from '../../jobs/types/common.ts';
import type { FileSettings } from '../../jobs/types/script.ts';
import type { Workspace } from '../../jobs/workspace.ts';
import type { DocumentNode } from '../../tree/nodes.ts';
import type { ResultDocument } from '../../xslt/run/transform.ts';
import type { GuestValue } from '../sandbox/heap.ts';
import { Program } from '../sandbox/program.ts';
import { type HostFunctions, Sandbox } from '../sandbox/sandbox.ts';
import { ExtensionTable } from './extensions.ts';
import { WELL_KNOWN_PREFIXES } from './names.ts';
import { OPERATIONS } from './operations.ts';
import { Transcript } from './output.ts';
import type { PreparedXPath } from './querying.ts';
import type { Transformer } from './transforming.ts';
import { Trees } from './trees.ts';
import { NAMES_VALIDATOR, type Validate } from './validating.ts';
import type { Validators } from './validators.ts';

export interface RealmFiles {
  /** The files that `files.list()` names, with how each is read. */
  files: ReadonlyMap<string, FileSettings>;
  currentFile?: string;
}

/** One run of a user's code: its sandbox, and all that the host keeps for it. Nothing outlives it. */
export class Realm {
  readonly workspace: Workspace;
  readonly files: RealmFiles['files'];
  readonly currentFile: string | undefined;
  readonly trees: Trees;
  readonly transcript = new Transcript();
  readonly extensions = new ExtensionTable(this);
  /** By URI: the prefixes that new elements get. */
  readonly prefixes = new Map(WELL_KNOWN_PREFIXES);
  readonly compiled = new Map<string, PreparedXPath>();
  /** The script knows these by their positions. */
  readonly transformers: Transformer[] = [];
  readonly results: ResultDocument[] = [];
  readonly schemas: Validate[] = [];
  validators: Validators | undefined;
  #sandbox: Sandbox | undefined;

  constructor(workspace: Workspace, { files, currentFile }: RealmFiles, shared?: DocumentNode) {
    this.trees = new Trees(shared);
    this.workspace = workspace;
    this.files = files;
    this.currentFile = currentFile;
  }

  get sandbox(): Sandbox {
    if (this.#sandbox === undefined) throw new Error('The sandbox has not started.');
    return this.#sandbox;
  }

  get milliseconds(): number {
    return this.#sandbox?.milliseconds ?? 0;
  }

  /** Runs the extensions file, and then the script. */
  async run({ extensions, script }: { extensions?: string; script?: string }): Promise<void> {
    const read = (name: string) => this.workspace.text(name, this.files.get(name)).source;
    const programs = [
      ...(extensions === undefined || extensions === script ? [] : [new Program(read(extensions), 'extensions')]),
      ...(script === undefined ? [] : [new Program(read(script), 'script')]),
    ];
    if (programs.some(({ code }) => NAMES_VALIDATOR.test(code))) {
      this.validators = await (await import('./validators.ts')).loadValidators();
    }
    const host: HostFunctions = {};
    for (const [name, { run }] of Object.entries(OPERATIONS)) host[name] = (operands) => run(this, operands);
    this.#sandbox = await Sandbox.create(host);
    for (const program of programs) this.#sandbox.run(program);
  }

  call(callee: GuestValue, operands: readonly unknown[]): unknown {
    return this.sandbox.call(callee, operands);
  }

  lineOf(stack: string): Pick<ConsoleLine, 'file' | 'line'> {
    const place = this.sandbox.placeOf(stack);
    return { file: place.file, line: place.line };
  }
}
