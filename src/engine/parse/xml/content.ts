import { LIMITS } from '../../limits.ts';
import { linkChild, linkText } from '../../tree/build.ts';
import {
  type ChildNode,
  type DocumentNode,
  ELEMENT,
  type ElementNode,
  type ParentNode,
  TEXT,
} from '../../tree/nodes.ts';
import { nextInside } from '../../tree/walk.ts';
import { reportProgress } from '../progress.ts';
import {
  AMPERSAND,
  CARRIAGE_RETURN,
  EXCLAMATION,
  GREATER_THAN,
  LESS_THAN,
  LINE_FEED,
  QUESTION,
  SLASH,
  SPACE,
  TAB,
} from './characters.ts';
import type { Entities } from './entities.ts';
import type { Input } from './input.ts';
import { passUntil, readComment, readPi } from './markup.ts';
import { NamespaceScope } from './namespace-scope.ts';
import { StartTagReader } from './start-tag.ts';
import { spells, WrittenNames } from './written-names.ts';

const CLOSING_BRACKET = 0x5d;

// Up to half of a document's text nodes are a line break and an indent: they share these strings.
const SPACE_INDENTS = Array.from({ length: 64 }, (_, width) => `\n${' '.repeat(width)}`);
const TAB_INDENTS = Array.from({ length: 64 }, (_, width) => `\n${'\t'.repeat(width)}`);

/** Reads elements and all that they hold (XML 1.0 §3.1). It keeps no stack but the tree itself. */
export class ContentParser {
  readonly #entities: Entities;
  readonly #names: WrittenNames;
  readonly #scope = new NamespaceScope();
  readonly #startTags: StartTagReader;
  #parent: ParentNode;
  #depth = 0;

  constructor(document: DocumentNode, entities: Entities) {
    this.#entities = entities;
    this.#names = new WrittenNames(entities.dtd);
    this.#startTags = new StartTagReader(this.#names, this.#scope, entities);
    this.#parent = document;
  }

  /** The cursor is at a start tag. */
  readRootElement(input: Input): void {
    const outside = this.#parent;
    let reportAt = 0;
    do {
      if (input.position >= reportAt) reportAt = reportProgress(input.position, input.text.length);
      this.#readNext(input, outside);
    } while (this.#parent !== outside && !input.atEnd);
    this.#closeLeftOpen(input, outside);
  }

  /** `floor` is the innermost node that this input did not open, and so cannot close. */
  #readNext(input: Input, floor: ParentNode): void {
    const { text, position } = input;
    const code = text.charCodeAt(position);
    if (code === LESS_THAN) {
      const next = text.charCodeAt(position + 1);
      if (next === SLASH) this.#readEndTag(input, floor);
      else if (next === EXCLAMATION || next === QUESTION || !this.#readStartTag(input)) this.#readOtherMarkup(input);
    } else if (code === AMPERSAND) {
      this.#readReference(input);
    } else if (code > CARRIAGE_RETURN || !this.#readIndent(input)) {
      this.#readText(input);
    }
  }

  #readStartTag(input: Input): boolean {
    const start = input.position++;
    const written = this.#names.read(input);
    if (written === null) {
      input.position = start;
      return false;
    }
    if (++this.#depth > LIMITS.elementDepth) {
      throw input.limit('Elements are nested too deeply', LIMITS.elementDepth, 'levels', start, input.position);
    }
    const element = this.#startTags.read(input, written, start);
    linkChild(this.#parent, element);
    this.#parent = element;
    if (this.#startTags.selfClosing) this.#close(element, input.position);
    return true;
  }

  #close(element: ElementNode, end: number): void {
    element.end = end;
    if (element.declarations !== null) this.#scope.leave(element.declarations);
    if (element.parent !== null) this.#parent = element.parent;
    this.#depth--;
  }

  #readEndTag(input: Input, floor: ParentNode): void {
    const { text, position: start } = input;
    const open = this.#parent;
    const { qualified } = open.name;
    const nameEnd = start + 2 + qualified.length;
    const matches = text.charCodeAt(nameEnd) === GREATER_THAN && spells(text, start + 2, qualified);
    if (matches && open !== floor && open.kind === ELEMENT) {
      input.position = nameEnd + 1;
      this.#close(open, nameEnd + 1);
    } else {
      this.#readUnusualEndTag(input, floor);
    }
  }

  #readUnusualEndTag(input: Input, floor: ParentNode): void {
    const start = input.position;
    input.position += 2;
    const name = this.#names.read(input)?.text ?? '';
    input.skipSpace();
    if (!input.take('>') || name === '') {
      const message = `An end tag is “</”, a name and “>”, with nothing else in it.`;
      input.fault(message, 'The rest was assumed.', start, input.position + 1);
    }
    let target: ParentNode | null = this.#parent;
    while (target !== null && target !== floor && target.name.qualified !== name) target = target.parent;
    const open = this.#parent;
    if (target === floor || target?.kind !== ELEMENT) {
      const expected = open === floor ? '' : ` The open element is ${this.#describe(input, open)}.`;
      const edit = { label: `Write </${open.name.qualified}>`, text: `</${open.name.qualified}>` };
      const message = `The end tag </${name}> has no start tag.${expected}`;
      input.fault(message, 'It was left out.', start, input.position, open === floor ? undefined : edit);
      return;
    }
    while (this.#parent !== target && this.#parent.kind === ELEMENT) {
      const endTag = `</${this.#parent.name.qualified}>`;
      const message = `${this.#describe(input, this.#parent)} must be closed before </${name}>.`;
      input.fault(message, 'It was closed here.', start, input.position, {
        label: `Add ${endTag}`,
        text: endTag,
        end: start,
      });
      this.#close(this.#parent, start);
    }
    this.#close(target, input.position);
  }

  #describe(input: Input, element: ParentNode): string {
    const line = input.source ? ` (line ${input.source.position(element.start).line})` : '';
    return `<${element.name.qualified}>${line}`;
  }

  #closeLeftOpen(input: Input, floor: ParentNode): void {
    const end = input.text.length;
    while (this.#parent !== floor && this.#parent.kind === ELEMENT) {
      const open = this.#parent;
      const endTag = `</${open.name.qualified}>`;
      const message = `The text ends before <${open.name.qualified}> is closed.`;
      const edit = { label: `Add ${endTag} at the end`, text: endTag, start: end, end };
      input.fault(message, 'It was closed at the end.', open.start, open.tagEnd, edit);
      this.#close(open, end);
    }
  }

  #readOtherMarkup(input: Input): void {
    const start = input.position;
    if (input.sees('<!--')) {
      linkChild(this.#parent, readComment(input));
    } else if (input.sees('<?')) {
      const instruction = readPi(input);
      if (instruction) linkChild(this.#parent, instruction);
    } else if (input.take('<![CDATA[')) {
      const contentStart = input.position;
      const value = input.value(contentStart, passUntil(input, ']]>', 'CDATA section', start));
      linkText(this.#parent, value, start, input.position);
    } else {
      const edit = { label: 'Write &lt;', text: '&lt;' };
      input.fault('A “<” that starts no tag must be written “&lt;”.', 'It was kept as text.', start, start + 1, edit);
      linkText(this.#parent, '<', start, ++input.position);
    }
  }

  #readIndent(input: Input): boolean {
    const { text, position: start } = input;
    const lineFeed = input.source !== null && text.charCodeAt(start) === CARRIAGE_RETURN ? start + 1 : start;
    if (text.charCodeAt(lineFeed) !== LINE_FEED) return false;
    let end = lineFeed + 1;
    const filler = text.charCodeAt(end) === TAB ? TAB : SPACE;
    while (text.charCodeAt(end) === filler) end++;
    const width = end - lineFeed - 1;
    if (text.charCodeAt(end) !== LESS_THAN || width >= SPACE_INDENTS.length) return false;
    input.position = end;
    linkText(this.#parent, filler === TAB ? TAB_INDENTS[width] : SPACE_INDENTS[width], start, end);
    return true;
  }

  #readText(input: Input): void {
    const { text, position: start } = input;
    let plain = !input.needsCleaning;
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code > CLOSING_BRACKET) continue;
      if (code === LESS_THAN || code === AMPERSAND) break;
      if (code === CARRIAGE_RETURN) {
        plain = false;
      } else if (code === CLOSING_BRACKET && text.startsWith(']]>', end)) {
        input.fault('Text cannot hold “]]>”.', 'It was kept.', end, end + 3, { label: 'Write ]]&gt;', text: ']]&gt;' });
      }
    }
    input.position = end;
    linkText(this.#parent, plain ? text.slice(start, end) : input.value(start, end), start, end);
  }

  #readReference(input: Input): void {
    const start = input.position;
    const entity = this.#entities.readReference(input);
    const end = input.position;
    const parent = this.#parent;
    if (typeof entity === 'string') {
      linkText(parent, entity, start, end);
      return;
    }
    const opened = this.#entities.openInContent(entity, { input, start, end });
    if (!opened) return;
    const before = parent.last;
    const lengthBefore = before?.kind === TEXT ? before.value.length : 0;
    while (!opened.atEnd) this.#readNext(opened, parent);
    this.#closeLeftOpen(opened, parent);
    this.#entities.close();
    if (before?.kind === TEXT && before.value.length > lengthBefore) before.end = end;
    placeAtReference(before === null ? parent.first : before.next, parent, start, end);
  }
}

/** Nodes from an entity were read with offsets in its text: give them the range of the reference. */
function placeAtReference(first: ChildNode | null, parent: ParentNode, start: number, end: number): void {
  for (let node = first; node !== null; node = nextInside(node, parent)) {
    node.start = start;
    node.end = end;
    if (node.kind !== ELEMENT) continue;
    node.tagEnd = end;
    for (let attribute = node.firstAttribute; attribute !== null; attribute = attribute.next) {
      attribute.start = start;
      attribute.end = end;
    }
  }
}
