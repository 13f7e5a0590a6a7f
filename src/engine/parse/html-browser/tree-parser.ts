import { html, InsertionMode, type Parser, type Token } from 'parse5';
import { LIMITS } from '../../limits.ts';
import { linkChild, linkChildBefore } from '../../tree/build.ts';
import {
  createText,
  type DocumentNode,
  ELEMENT,
  type ElementNode,
  NO_SOURCE,
  type ParentNode,
  TEXT,
} from '../../tree/nodes.ts';
import { depthError } from '../depth.ts';
import { adapterFor, type PlacedAttribute, type TreeTypes } from './adapter.ts';
import { commentOrPi } from './comment.ts';
import { SelectParser } from './select-parser.ts';

type InsertionPlace = ReturnType<Parser<TreeTypes>['_getInsertionLocation']>;

const HEADING = /^h[1-6]$/;

/** parse5's tree construction, keeping offsets on the nodes instead of parse5's own, much larger, locations. */
export class TreeParser extends SelectParser {
  /** Where the token in hand starts. */
  #tokenStart = 0;
  /** The element that the token in hand closed last. */
  #closed: ElementNode | null = null;

  constructor(document: DocumentNode) {
    super({ treeAdapter: adapterFor(document), scriptingEnabled: false, sourceCodeLocationInfo: true }, document);
    // The tokenizer keeps the first options, and so still gives locations.
    this.options = { ...this.options, sourceCodeLocationInfo: false };
  }

  override onStartTag(token: Token.TagToken): void {
    this.#take(token);
    const places = token.location?.attrs;
    if (places) {
      token.attrs = token.attrs.map(
        ({ name, value }): PlacedAttribute => ({
          name,
          value,
          start: places[name].startOffset,
          end: places[name].endOffset,
        }),
      );
    }
    super.onStartTag(token);
  }

  override onEndTag(token: Token.TagToken): void {
    this.#take(token);
    this.#closed = null;
    super.onEndTag(token);
    const element = this.#endedBy(token);
    if (element !== null && token.location) element.end = token.location.endOffset;
  }

  override onCharacter(token: Token.CharacterToken): void {
    this.#take(token);
    super.onCharacter(token);
  }

  override onWhitespaceCharacter(token: Token.CharacterToken): void {
    this.#take(token);
    if (this.skipNextNewLine && token.chars[0] === '\n' && token.location) {
      const lineBreak = /\r\n|&#?\w+;?|./sy;
      lineBreak.lastIndex = token.location.startOffset;
      if (lineBreak.test(this.document.source?.text ?? '')) token.location.startOffset = lineBreak.lastIndex;
    }
    super.onWhitespaceCharacter(token);
  }

  override onEof(token: Token.EOFToken): void {
    this.#tokenStart = this.document.end;
    super.onEof(token);
  }

  override onItemPush(node: ParentNode, tagId: number, isTop: boolean): void {
    if (this.openElements.depth > LIMITS.elementDepth) throw depthError(this.document, this.#tokenStart);
    super.onItemPush(node, tagId, isTop);
  }

  override onItemPop(node: ParentNode, isTop: boolean): void {
    if (node.kind === ELEMENT) this.#closed = node;
    super.onItemPop(node, isTop);
  }

  override _setDocumentType({ name, publicId, systemId, location }: Token.DoctypeToken): void {
    const start = location?.startOffset ?? NO_SOURCE;
    const end = Math.min(location?.endOffset ?? NO_SOURCE, this.document.end);
    this.document.doctype = { name: name ?? '', publicId, systemId, internalSubset: null, start, end };
  }

  override _attachElementToTree(element: ElementNode, location: Token.Location | null, place: InsertionPlace): void {
    // A formatting element that is opened again brings its old tag along.
    const isWritten = location !== null && location.startOffset >= this.#tokenStart;
    element.start = this.#tokenStart;
    element.tagEnd = isWritten ? location.endOffset : this.#tokenStart;
    element.end = element.tagEnd;
    super._attachElementToTree(element, null, place);
  }

  override _appendCommentNode({ data, location }: Token.CommentToken, parent: ParentNode): void {
    const node = location && commentOrPi(data, this.document.source?.text ?? '', location);
    if (node) linkChild(parent, node);
  }

  override _insertCharacters({ chars, location }: Token.CharacterToken): void {
    const { parent, beforeElement } = this._getInsertionLocation();
    const previous = beforeElement === null ? parent.last : beforeElement.previous;
    // White space after `</body>` joins the body, whose range should still end with that tag.
    const { insertionMode } = this;
    const isAfterBody = insertionMode === InsertionMode.AFTER_BODY || insertionMode === InsertionMode.AFTER_AFTER_BODY;
    const range = isAfterBody ? null : location;
    if (previous?.kind === TEXT) {
      previous.value += chars;
      previous.end = range?.endOffset ?? previous.end;
    } else if (chars !== '') {
      const text = createText(chars, range?.startOffset, range?.endOffset);
      if (range === null && parent.kind === ELEMENT) {
        text.start = Math.max(previous?.end ?? 0, parent.tagEnd);
        text.end = text.start;
      }
      if (beforeElement === null) linkChild(parent, text);
      else linkChildBefore(parent, text, beforeElement);
    }
  }

  #take({ location }: Token.Token): void {
    if (location) this.#tokenStart = location.startOffset;
  }

  /** `body` and `html` stay open after their end tags. */
  #endedBy({ tagName, tagID }: Token.TagToken): ElementNode | null {
    if (tagID === html.TAG_ID.BODY) return this.openElements.tryPeekProperlyNestedBodyElement();
    const ended = tagID === html.TAG_ID.HTML ? this.openElements.items[0] : this.#closed;
    if (ended?.kind !== ELEMENT) return null;
    const { local } = ended.name;
    return local === tagName || (HEADING.test(local) && HEADING.test(tagName)) ? ended : null;
  }
}
