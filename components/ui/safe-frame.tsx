import createPurifier from 'dompurify';
import { useMemo, useRef } from 'react';
import { classes } from './classes.ts';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";
const LOADING_ATTRIBUTES = ['src', 'srcset', 'poster', 'background'];
const REMOTE_IN_STYLE = /url\((?!\s*["']?(?:data:|#))[^()]*\)|@import\b/gi;
/** The elements whose `id` can hide a property of their form or their document. */
const NAMED_BY_ID = ['button', 'fieldset', 'img', 'input', 'object', 'output', 'select', 'textarea'];

/** DOMPurify drops a whole style sheet for anything like a tag: the old `<!--` around it, or an image in SVG. */
const withoutTags = (css: string) => css.replaceAll('<!--', ' ').replace(/<(?=[/\w!])/g, '\\3c ');

// The policy is what forbids loading. These hooks spare it the usual attempts, so images show their alternative text.
const purifier = createPurifier();
purifier.addHook('uponSanitizeAttribute', ({ localName }, attribute) => {
  const { attrName, attrValue } = attribute;
  const loads = LOADING_ATTRIBUTES.includes(attrName) || (localName === 'image' && attrName.endsWith('href'));
  if (loads && !attrValue.startsWith('data:')) attribute.keepAttr = false;
  // DOMPurify would drop `id="title"` or `id="links"` from any element, and its styling with it.
  if (attrName === 'id' && !NAMED_BY_ID.includes(localName)) attribute.forceKeepAttr = true;
  if (attrName === 'style') attribute.attrValue = attrValue.replace(REMOTE_IN_STYLE, 'none');
});
// Not an earlier hook, in which a form's controls may still shadow its properties.
purifier.addHook('uponSanitizeElement', (node, { tagName }) => {
  if (tagName === 'style') node.textContent = withoutTags(node.textContent?.replace(REMOTE_IN_STYLE, 'none') ?? '');
});

function pageOf(html: string, css: string): string {
  const clean = purifier.sanitize(html, {
    WHOLE_DOCUMENT: true,
    FORBID_TAGS: ['link', 'meta', 'base'],
    CUSTOM_ELEMENT_HANDLING: { tagNameCheck: () => true },
  });
  return `<!doctype html><meta http-equiv="Content-Security-Policy" content="${POLICY}"><style>${css}</style>${clean}`;
}

/** Keys do not leave a frame by themselves, and the app's shortcuts should work in it too. */
function passToApp(event: KeyboardEvent): void {
  if (!dispatchEvent(new KeyboardEvent(event.type, event))) event.preventDefault();
}

interface SafeFrameProps {
  title: string;
  /** Anyone's HTML. */
  html: string;
  /** Our own style sheet, never a user's. */
  css?: string;
  stale?: boolean;
  /** While this stays the same, a new page opens where the last was scrolled to. */
  subject?: string;
  /** Gives the page's DOM each time that it is shown, to mark it or to listen to it. */
  onLoad?(page: Document): void;
}

/** Shows HTML, sanitised, in a frame that runs no script, loads nothing and follows no link. Import it lazily. */
export function SafeFrame({ title, html, css = '', stale, subject, onLoad }: SafeFrameProps) {
  const page = useMemo(() => pageOf(html, css), [html, css]);
  const scrolled = useRef({ subject, top: 0 });
  return (
    <iframe
      className={classes('safe-frame', stale && 'stale')}
      title={title}
      // The same origin lets the app reach in. With no scripts, nothing in there can reach out.
      sandbox="allow-same-origin"
      srcDoc={page}
      onLoad={({ currentTarget: { contentDocument } }) => {
        if (!contentDocument) return;
        for (const type of ['click', 'auxclick']) {
          contentDocument.addEventListener(type, (event) => event.preventDefault());
        }
        contentDocument.addEventListener('keydown', passToApp);
        const view = contentDocument.documentElement;
        if (subject !== undefined && scrolled.current.subject === subject) view.scrollTop = scrolled.current.top;
        contentDocument.addEventListener('scroll', () => {
          scrolled.current = { subject, top: view.scrollTop };
        });
        onLoad?.(contentDocument);
      }}
    />
  );
}
