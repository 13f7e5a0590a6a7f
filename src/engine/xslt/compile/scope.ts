import { EXSLT } from '../../exslt/namespaces.ts';
import type { Name } from '../../tree/names.ts';
import type { ValueType } from '../../xpath/compiled.ts';
import type { Stylesheet, Template } from '../stylesheet.ts';

interface Local {
  name: Name;
  slot: number;
  type: ValueType;
  outer: Local | null;
}

/** What an instruction can see as it is compiled. Binding a variable gives a new scope and leaves this one as it is. */
export class Scope {
  readonly stylesheet: Stylesheet;
  readonly template: Template;
  readonly #locals: Local | null;

  constructor(stylesheet: Stylesheet, template: Template, locals: Local | null = null) {
    this.stylesheet = stylesheet;
    this.template = template;
    this.#locals = locals;
  }

  get isFunction(): boolean {
    return this.template.element?.name.uri === EXSLT.functions;
  }

  /** A place in the template's frame. */
  newSlot(): number {
    return this.template.slots++;
  }

  bind(name: Name, slot: number, type: ValueType): Scope {
    return new Scope(this.stylesheet, this.template, { name, slot, type, outer: this.#locals });
  }

  find(name: Name): Local | null {
    let local = this.#locals;
    while (local !== null && local.name.key !== name.key) local = local.outer;
    return local;
  }
}
