// Style sheets for the frames. Pages are shown on white in both themes.

const PAGE = `
body { margin: 14px 18px; font: 14px/1.6 system-ui, sans-serif; color: #1c2422; overflow-wrap: break-word }
h1, h2, h3 { line-height: 1.3 }
h1 { font-size: 1.5em } h2 { font-size: 1.2em }
a { color: #1552a8 }
pre { padding: 8px 10px; background: #f5f7f6; border-radius: 6px; white-space: pre-wrap; font-size: 13px }
table { border-collapse: collapse }
td, th { padding: 3px 10px; border: 1px solid #dde3e1; text-align: start }
blockquote { margin-inline: 0; padding-left: 12px; border-left: 3px solid #dde3e1 }
img, svg { max-width: 100% } svg { max-height: 6em }
[data-original] { color: #56625f }
[data-original=ins]::before { content: "‹ins›"; font-size: 11px }
[data-original=del]::before { content: "‹del›"; font-size: 11px }
div[data-tag] div[data-tag] { margin-left: 16px }
[data-tag]::before { content: "<" attr(data-tag) ">"; margin-right: 4px; color: #1552a8; font: 12px ui-monospace, monospace }
span[data-tag]::after { content: "</>"; color: #1552a8; font: 12px ui-monospace, monospace }`;

/** Colour is never the only cue: insertions are underlined, deletions struck out, and other changes boxed. */
export const DIFF_STYLE = `${PAGE}
ins, del { padding: 1px 0; border-radius: 2px }
ins { background: #d3f5dc; color: #0a4d20; text-decoration: underline 2px; text-underline-offset: 3px }
del { background: #ffdfdb; color: #8a1c12; text-decoration: line-through }
del + ins { margin-left: 3px }
ins a, del a { color: inherit }
[data-diff=inserted] { box-shadow: -5px 0 #fff, -8px 0 #2a9147 }
[data-diff=deleted] { box-shadow: -5px 0 #fff, -8px 0 #d2483b }
li[data-diff], tr[data-diff], td[data-diff], th[data-diff] { box-shadow: none }
li[data-diff=inserted]::marker { content: "+ "; color: #0a4d20; font-weight: 700 }
li[data-diff=deleted]::marker { content: "− "; color: #8a1c12; font-weight: 700 }
:is(tr, td, th)[data-diff=inserted] { background: #effbf2 }
:is(tr, td, th)[data-diff=deleted] { background: #fff3f1 }
:is(tr, td, hr)[data-diff=deleted], tr[data-diff=deleted] td { border: 1px dashed #d2483b }
div[data-tag][data-diff=inserted]::before, [data-diff=inserted] [data-tag]::before { text-decoration: underline 2px }
div[data-tag][data-diff=deleted]::before, [data-diff=deleted] [data-tag]::before { text-decoration: line-through }
div[data-tag][data-diff=changed]::before { content: attr(title) }
span[data-diff=changed], div[data-diff=changed]::before { background: #fff3cd; outline: 1px dashed #845400; cursor: help }
span[data-diff=changed]:empty::before { content: "¶" }
[data-object]::after { content: attr(data-object); padding: 0 4px; font: 12px ui-monospace, monospace }
[data-change] { scroll-margin: 60px }
:is(ins, del, span[data-diff], hr, td, tr)[data-current], div[data-diff=changed][data-current]::before {
  outline: 2px solid #0b7563; outline-offset: 1px
}`;

const HUES = [205, 42, 140, 320, 265, 12, 175, 75];

export function versionColour(index: number): string {
  // Further rounds of versions fall between the hues of the first.
  return `hsl(${HUES[index % HUES.length] + 17 * Math.floor(index / HUES.length)} 80% 87%)`;
}

/** Each run ends with its version's number, so that it can be told without colour. */
export function annotationStyle(count: number): string {
  const rules = Array.from(
    { length: count },
    (_, index) =>
      `[data-version="${index}"] { background: ${versionColour(index)} } [data-version="${index}"]::after { content: "${index + 1}" }`,
  );
  return `${PAGE}
[data-version] { padding: 1px 0; border-radius: 2px; cursor: help }
[data-version]:hover { outline: 1px solid #1c2422 }
[data-version]::after {
  display: inline-block; min-width: 12px; margin: 0 2px; border-radius: 6px; background: #ffffffd0;
  font: 9px/12px system-ui, sans-serif; color: #39433f; text-align: center; vertical-align: 1px
}
${rules.join('\n')}`;
}
