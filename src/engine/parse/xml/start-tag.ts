import { linkAttribute } from '../../tree/build.ts';
import type { Name } from '../../tree/names.ts';
import {
  type AttributeNode,
  createAttribute,
  createElement,
  type ElementNode,
  type NamespaceDeclaration,
} from '../../tree/nodes.ts';
import { AMPERSAND, APOSTROPHE, EQUALS, GREATER_THAN, LESS_THAN, QUOTE, SLASH, SPACE } from './characters.ts';
import { type AttributeDefinition, collapseSpaces } from './dtd.ts';
import type { Entities } from './entities.ts';
import type { Input } from './input.ts';
import { declarationFault, type NamespaceScope } from './namespace-scope.ts';
import type { WrittenName, WrittenNames } from './written-names.ts';

const UNQUOTED_VALUE = /(?:[^\s<>/]|\/(?!>))*/y;

/** Turns start tags (XML 1.0 §3.1) into elements, and enters their declarations in the namespace scope. */
export class StartTagReader {
  /** Whether the last tag ended in `/>`. */
  selfClosing = false;
  readonly #names: WrittenNames;
  readonly #scope: NamespaceScope;
  readonly #entities: Entities;
  #tag = 0;
  #last: AttributeNode | null = null;
  #declarations: NamespaceDeclaration[] | null = null;
  /** Attributes whose names wait for the tag's declarations. */
  #prefixed: [AttributeNode, WrittenName][] | null = null;

  constructor(names: WrittenNames, scope: NamespaceScope, entities: Entities) {
    this.#names = names;
    this.#scope = scope;
    this.#entities = entities;
  }

  /** The cursor is after the element's name. */
  read(input: Input, written: WrittenName, start: number): ElementNode {
    const element = createElement(written.plain, start);
    this.#tag++;
    this.#last = null;
    this.#declarations = null;
    this.#prefixed = null;
    this.#readAttributes(input, element, written);
    element.tagEnd = input.position;
    element.end = input.position;
    if (written.definitions !== undefined) this.#addDefaults(input, element, written.definitions);
    if (this.#declarations !== null) {
      element.declarations = this.#declarations;
      this.#scope.enter(this.#declarations);
    }
    element.name = this.#resolve(input, written, start + 1);
    if (this.#prefixed !== null) this.#resolveAttributes(input, this.#prefixed);
    return element;
  }

  #readAttributes(input: Input, element: ElementNode, elementName: WrittenName): void {
    for (;;) {
      const separated = input.skipSpace();
      const start = input.position;
      const code = input.peek();
      this.selfClosing = code === SLASH && input.text.charCodeAt(start + 1) === GREATER_THAN;
      if (code === GREATER_THAN || this.selfClosing) {
        input.position += this.selfClosing ? 2 : 1;
        return;
      }
      const written = this.#names.read(input);
      if (written === null) {
        if (this.#passStrayCharacter(input, elementName)) continue;
        return;
      }
      if (!separated) {
        const edit = { label: 'Add a space', text: ' ', end: start };
        input.fault('Attributes need a space between them.', 'One was assumed.', start, input.position, edit);
      }
      const value = this.#readValue(input, written, start);
      if (written.lastTag === this.#tag) {
        input.fault(`The attribute “${written.text}” is given twice.`, 'The first was kept.', start, input.position);
        continue;
      }
      const tokenized = elementName.definitions?.get(written.text)?.tokenized === true;
      this.#add(input, element, written, tokenized ? collapseSpaces(value) : value, start, input.position);
    }
  }

  /** False when the tag must be taken to end here. */
  #passStrayCharacter(input: Input, elementName: WrittenName): boolean {
    const { position } = input;
    const ends = input.atEnd || input.peek() === LESS_THAN;
    const message = `Expected an attribute or “>” in the tag <${elementName.text}>, but ${input.describeNext()}.`;
    input.fault(message, ends ? 'The tag was closed.' : 'It was left out.', position, position + 1);
    if (!ends) input.position++;
    return !ends;
  }

  #readValue(input: Input, written: WrittenName, nameStart: number): string {
    const { text, position: nameEnd } = input;
    input.skipSpace();
    if (input.peek() !== EQUALS) {
      input.position = nameEnd;
      const edit = { label: 'Add an empty value', text: '=""', start: nameEnd };
      input.fault(`The attribute “${written.text}” needs a value.`, 'It was left empty.', nameStart, nameEnd, edit);
      return '';
    }
    input.position++;
    input.skipSpace();
    const quote = input.peek();
    if (quote !== QUOTE && quote !== APOSTROPHE) return this.#readUnquotedValue(input, written);
    const start = input.position + 1;
    let plain = !input.needsCleaning;
    for (let end = start; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === quote) {
        input.position = end + 1;
        return plain ? text.slice(start, end) : this.#entities.attributeValue(input, start, end);
      }
      if (code < SPACE || code === AMPERSAND || code === LESS_THAN) plain = false;
    }
    input.fault('This quotation mark is never closed.', 'The value ends at the next space.', start - 1, start);
    input.position = start;
    return input.match(UNQUOTED_VALUE) ?? '';
  }

  #readUnquotedValue(input: Input, written: WrittenName): string {
    const start = input.position;
    const value = input.match(UNQUOTED_VALUE) ?? '';
    const curly = /^[“”‘’]/.test(value);
    const message = `The value of “${written.text}” must be in ${curly ? 'straight ' : ''}quotation marks.`;
    const edit = /["'“”‘’]/.test(value) ? undefined : { label: 'Add quotation marks', text: `"${value}"` };
    input.fault(message, 'It ends at the next space.', start, input.position, edit);
    return this.#entities.attributeValue(input, start, input.position);
  }

  #add(input: Input, element: ElementNode, written: WrittenName, value: string, start: number, end: number): void {
    written.lastTag = this.#tag;
    if (written.declares !== null) {
      const fault = declarationFault(written.declares, value);
      if (fault !== undefined) {
        input.fault(fault, 'The declaration was left out.', start, end);
      } else if (written.declares !== 'xml') {
        this.#declarations ??= [];
        this.#declarations.push({ prefix: written.declares, uri: value });
      }
      return;
    }
    this.#last = linkAttribute(element, createAttribute(written.plain, value, start, end), this.#last);
    if (written.prefix !== '' || !written.isQName) {
      this.#prefixed ??= [];
      this.#prefixed.push([this.#last, written]);
    }
  }

  #addDefaults(input: Input, element: ElementNode, definitions: Map<string, AttributeDefinition>): void {
    const { start, tagEnd: end } = element;
    for (const [name, { defaultValue }] of definitions) {
      if (defaultValue === null) continue;
      const written = this.#names.get(name);
      if (written.lastTag === this.#tag) continue;
      this.#entities.grow(name.length + defaultValue.length, { input, start, end });
      this.#add(input, element, written, defaultValue, start, end);
    }
  }

  #resolve(input: Input, written: WrittenName, start: number): Name {
    const name = written.isQName ? this.#scope.resolve(written) : null;
    if (name !== null) return name;
    const message = written.isQName
      ? `The prefix “${written.prefix}” is not declared. Add xmlns:${written.prefix}="…" to this element or one around it.`
      : `“${written.text}” is not a valid name: a colon can only stand between a prefix and a name.`;
    input.fault(message, 'The name was kept whole, in no namespace.', start, start + written.text.length);
    return written.plain;
  }

  #resolveAttributes(input: Input, prefixed: [AttributeNode, WrittenName][]): void {
    const seen = prefixed.length > 1 ? new Set<number>() : null;
    for (const [attribute, written] of prefixed) {
      attribute.name = this.#resolve(input, written, attribute.start);
      if (seen?.has(attribute.name.key)) {
        const message = `“${written.text}” repeats an attribute: their prefixes mean the same namespace.`;
        input.fault(message, 'Its name was kept whole, in no namespace.', attribute.start, attribute.end);
        attribute.name = written.plain;
      }
      seen?.add(attribute.name.key);
    }
  }
}
