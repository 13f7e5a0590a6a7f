// What the host and the guest agree on. Everything else in this folder runs only inside QuickJS.

/** A node's handle, modulo `count`, says what it is. A classed element's class depends on its parser. */
export const HANDLE_KINDS = { element: 0, classedElement: 1, comment: 2, pi: 3, count: 4 } as const;

/** The bits of a handle that hold its kind. */
export const KIND_BITS = 2;

/**
 * Words of memory that both sides see, which spare an extension function a crossing each. `contextNode` is a handle, or
 * `NO_HANDLE` when the host must be asked. A function that gives one element puts it in `result`, and returns null.
 */
export const SLOTS = { contextNode: 0, result: 1, count: 2 } as const;
export const NO_HANDLE = -1;

export const NO_PARSER = 0;
export const HTML_PARSER = 1;

/** Stand for `Comment` and `ProcessingInstruction` among tags. */
export const COMMENT_TAG = '<!>';
export const PI_TAG = '<?>';

/** In a list, a bare number is a handle, and a pair is a namespace. */
export type WireItem = number | string | boolean | { number: string } | [prefix: string | null, uri: string];
export type WireValue = string | number | boolean | WireItem[];
