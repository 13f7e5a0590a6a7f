import { EXSLT } from '../../exslt/namespaces.ts';
import type { Name } from '../../tree/names.ts';
import type { ValueType } from '../../xpath/compiled.ts';
import type { Stylesheet, Template } from '../stylesheet.ts';

interface Local {
  slot: number;
  type: ValueType;
  /** How many were bound before it in its block. */
  index: number;
}

/** What an instruction can see as it is compiled. Binding a variable gives a new scope and leaves this one as it is. */
export class Scope {
  readonly stylesheet: Stylesheet;
  readonly template: Template;
  /** The blocks of instructions that it stands in. */
  readonly depth: number;
  readonly #outer: Scope | null;
  /** By `Name.key`. The scopes of a block share these, and each sees the first `#visible`. */
  #locals: Map<number, Local> | null = null;
  #visible = 0;

  constructor(stylesheet: Stylesheet, template: Template, outer: Scope | null = null) {
    this.stylesheet = stylesheet;
    this.template = template;
    this.depth = outer === null ? 0 : outer.depth + 1;
    this.#outer = outer;
  }

  get isFunction(): boolean {
    return this.template.element?.name.uri === EXSLT.functions;
  }

  /** A place in the template's frame. */
  newSlot(): number {
    return this.template.slots++;
  }

  block(): Scope {
    return new Scope(this.stylesheet, this.template, this);
  }

  /** For the latest scope of a block. */
  bind(name: Name, slot: number, type: ValueType): Scope {
    const next = new Scope(this.stylesheet, this.template, this.#outer);
    next.#locals = (this.#locals ?? new Map()).set(name.key, { slot, type, index: this.#visible });
    next.#visible = this.#visible + 1;
    return next;
  }

  find(name: Name): Local | null {
    for (let scope: Scope | null = this; scope !== null; scope = scope.#outer) {
      const local = scope.#locals?.get(name.key);
      if (local !== undefined && local.index < scope.#visible) return local;
    }
    return null;
  }
}
