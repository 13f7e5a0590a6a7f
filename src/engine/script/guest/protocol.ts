// What the host and the guest agree on. Everything else in this folder runs only inside QuickJS.

/** A node's handle, modulo `count`, says what it is. A classed element's class depends on its parser. */
export const HANDLE_KINDS = { element: 0, classedElement: 1, comment: 2, pi: 3, count: 4 } as const;

/** The bits of a handle that hold its kind. */
export const KIND_BITS = 2;

export const NO_PARSER = 0;
export const HTML_PARSER = 1;

/** Stand for `Comment` and `ProcessingInstruction` among tags. */
export const COMMENT_TAG = '<!>';
export const PI_TAG = '<?>';

/** In a list, a bare number is a handle, and a pair is a namespace. */
export type WireItem = number | string | boolean | { number: string } | [prefix: string | null, uri: string];
export type WireValue = string | number | boolean | WireItem[];
