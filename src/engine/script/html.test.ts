// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are scripts
import { describe, expect, test } from 'vitest';
import { check, fails, runScript } from './testing.ts';

const FILES = { 'tide.html': '<title>Tides</title><p><a href="moon.html">Moon</a>' };

describe('parsing', () => {
  test.each([
    [
      '[html.parse("tide.html").findtext(".//title"), html.parse("tide.html", { baseUrl: "https://sea.test/" }).getroot().baseUrl]',
      ['Tides', 'https://sea.test/'],
    ],
    ['html.parse({ read: () => "<p>", geturl: () => "https://sea.test/a" }).getroot().baseUrl', 'https://sea.test/a'],
    [
      '[html.tostring(html.documentFromstring("ebb")), html.fromstring("<p>").baseUrl]',
      ['<html><body><p>ebb</p></body></html>', null],
    ],
    [
      '[html.fragmentFromstring(" <b>x</b> "), html.fragmentFromstring("a<b>x</b>c", { createParent: "p" })].map((node) => html.tostring(node))',
      ['<b>x</b>', '<p>a<b>x</b>c</p>'],
    ],
    ['html.fragmentFromstring("<b></b><i></i>")', fails(/^ParserError: The fragment must be one element/)],
    ['html.fragmentsFromstring("a<b>x</b>c<br>").map((part) => part.tag ?? part)', ['a', 'b', 'br']],
    [
      '["<b>x</b>", "<b>x</b>y", "<p>x</p><p>y</p>", "<html>x"].map((text) => html.fromstring(text).tag)',
      ['b', 'span', 'div', 'html'],
    ],
    ['html.fromstring("")', fails(/^ParserError: The document is empty/)],
    [
      'html.tostring(html.fromstring("<table><td>x", { parser: html.html5parser.HTMLParser() }))',
      '<table><tbody><tr><td>x</td></tr></tbody></table>',
    ],
  ])('%s', check('', FILES));
});

describe('elements', () => {
  const PAGE = `const page = html.fromstring('<div>a<b class="x hot">b<i class="Hot">c</i></b>d<a rel="TAG" id="k" href="t">e</a><label for="k">L</label><u id="k"></u></div>');\n`;

  test.each([
    ['page[0].dropTree();\n[page.text, page.length]', ['ad', 3]],
    ['page[0].dropTag();\n[page.text, html.tostring(page[0])]', ['ab', '<i class="Hot">c</i>d']],
    [
      '[page.findClass("hot"), page.findRelLinks("tag"), page.cssselect("div > b i")].map((all) => all.map((node) => node.tag))',
      [['b'], ['a'], ['i']],
    ],
    ['[page.getElementById("k").tag, page.getElementById("z", null), page.textContent()]', ['a', null, 'abcdeL']],
    ['page.getElementById("z")', fails(/^KeyError/)],
    ['[page[1].label.text, page[1].label.forElement === page[1], page[0].label]', ['L', true, null]],
    ['page.baseUrl = "x"', fails(/^TypeError/)],
    ['const { classes } = page[0]; classes.delete("x"); classes.add("new");\npage[0].get("class")', 'hot new'],
    [
      `const { HTML, HEAD, SCRIPT, BODY, H1, CLASS } = html.builder; const built = HTML(HEAD(SCRIPT({ src: 's.js' })), BODY(H1(CLASS('big'), 'Hi'), 'more', html.fromstring('<br>')));
       [html.tostring(built), tostring(built[0]), built.findClass('big').length]`,
      [
        '<html><head><script src="s.js"></script></head><body><h1 class="big">Hi</h1>more<br></body></html>',
        '<head><script src="s.js"/></head>',
        1,
      ],
    ],
  ])('%s', check(PAGE));

  test('openInBrowser shows a preview', async () => {
    const outputs = [{ type: 'preview', text: '<p>x</p>', syntax: 'html' }];
    expect(await runScript('html.openInBrowser(html.builder.P("x"))')).toMatchObject({ outputs });
  });
});

describe('links', () => {
  const PAGE = `const text = '<html><head><base href="docs/"><style>p { background: url(dot.png) }</style></head><body><a href="a.html">a</a><a href="#top">b</a><img src="/i.png"></body></html>';
    const page = html.fromstring(text); const urls = (node) => [...html.iterlinks(node)].map(([, , url]) => url);\n`;

  test.each([
    [
      '[...page.iterlinks()].slice(1, 3).map(([element, ...rest]) => [element.tag, ...rest])',
      [
        ['style', null, 'dot.png', 20],
        ['a', 'href', 'a.html', 0],
      ],
    ],
    [
      'page.resolveBaseHref();\n[urls(page), page.find(".//base")]',
      [['docs/dot.png', 'docs/a.html', 'docs/#top', '/i.png'], null],
    ],
    [
      'page.makeLinksAbsolute("https://sea.test/x/y");\nurls(page).slice(1)',
      ['https://sea.test/x/docs/a.html', 'https://sea.test/x/docs/#top', 'https://sea.test/i.png'],
    ],
    [
      'page.makeLinksAbsolute("https://sea.test/x/", { resolveBaseHref: false });\nurls(page)[2]',
      'https://sea.test/x/a.html',
    ],
    ['page.makeLinksAbsolute()', fails(/has no base URL/)],
    [
      'page.rewriteLinks((link) => link.includes("#") ? null : link.toUpperCase(), { baseHref: "https://s.test/" });\n[urls(page)[1], page.body[1].keys()]',
      ['HTTPS://S.TEST/DOCS/A.HTML', []],
    ],
    ['page.rewriteLinks(() => {})', fails(/must return the new link, or null/)],
    [
      '[html.makeLinksAbsolute(`<a href="b">x</a>`, "https://s.test/"), html.rewriteLinks(`<img src="b">`, (link) => link + "2"), urls(html.resolveBaseHref(text))[1]]',
      ['<a href="https://s.test/b">x</a>', '<img src="b2">', 'docs/a.html'],
    ],
    ['const copy = html.rewriteLinks(page, () => "z");\n[urls(copy)[1], urls(page)[2]]', ['z', 'a.html']],
  ])('%s', check(PAGE));
});

describe('forms', () => {
  const FORM = `const [form] = html.fromstring(\`<form action="book"><input name="who" value="Ada"><textarea name="note">calm</textarea>
    <input type="checkbox" name="gear" value="oars" checked><input type="checkbox" name="gear" value="sail"><input type="checkbox" name="ok">
    <input type="radio" name="tide" value="low"><input type="radio" name="tide" value="high"><select name="day"><option>Mon<option value="2">Tue</select>
    <select name="crew" multiple><option selected>Bo<option>Cy</select><input type="submit" name="go" value="Go"></form>\`, { baseUrl: 'https://sea.test/a/' }).forms;
    const { inputs, fields } = form;\n`;

  test.each([
    [
      '[form.action, form.method, form.formValues()]',
      [
        'https://sea.test/a/book',
        'GET',
        [
          ['who', 'Ada'],
          ['note', 'calm'],
          ['gear', 'oars'],
          ['day', 'Mon'],
          ['crew', 'Bo'],
        ],
      ],
    ],
    [
      '[inputs.who.name, inputs.who.type, inputs.who.checkable, inputs.ok.checked, inputs.day.valueOptions, inputs.crew.multiple, inputs.tide.valueOptions, inputs.gear.length]',
      ['who', 'text', false, false, ['Mon', '2'], true, ['low', 'high'], 2],
    ],
    ['inputs.who.checked', fails(/^TypeError: Only a checkbox/)],
    [
      '[fields.who, fields.tide, [...fields.gear], fields.ok, fields.absent === undefined, Object.keys(fields).length]',
      ['Ada', null, ['oars'], null, true, 8],
    ],
    [
      'inputs.crew.value.add("Cy"); inputs.crew.value.delete("Bo"); inputs.note.value = "rough"; fields.tide = "high"; fields.day = "2"; inputs.ok.checked = true;\nObject.fromEntries(form.formValues())',
      { who: 'Ada', note: 'rough', gear: 'oars', ok: 'on', tide: 'high', day: '2', crew: 'Cy' },
    ],
    [
      'form.fields = { who: "Di", gear: new Set(["sail"]) }; form.method = "post";\n[form.formValues(), html.tostring(inputs.gear[1]), form.get("method")]',
      [
        [
          ['who', 'Di'],
          ['note', ''],
          ['gear', 'sail'],
          ['day', 'Mon'],
        ],
        '<input type="checkbox" name="gear" value="sail" checked>',
        'POST',
      ],
    ],
    ['fields.tide = "mid"', fails(/^ValueError: .*does not offer the value “mid”/)],
    ['fields.absent = "x"', fails(/^KeyError/)],
    [
      'const openHttp = (method, url, values) => ({ read: () => `<p>${method} ${url} ${values.at(-1)}` });\nhtml.parse(html.submitForm(form, { extraValues: { go: "Go" }, openHttp })).getroot().textContent()',
      'GET https://sea.test/a/book go,Go',
    ],
    ['html.submitForm(form)', fails(/A script has no network/)],
  ])('%s', check(FORM));
});

describe('cleaning and comparing', () => {
  const NAMES = `const { Cleaner, cleanHtml, autolink, autolinkHtml, wordBreak, wordBreakHtml } = html.clean; const { htmldiff, htmlAnnotate } = html.diff;
    const dirty = '<p onclick="x()" style="color:red">a<script>x()</script><a href="https://far.test/">b</a><iframe src="https://film.test/v"></iframe></p>';\n`;

  test.each([
    ['cleanHtml(dirty)', '<p>a<a href="https://far.test/">b</a></p>'],
    [
      'new Cleaner({ addNofollow: true, safeAttrsOnly: false, hostWhitelist: new Set(["film.test"]) }).cleanHtml(dirty)',
      '<p style="color:red">a<a href="https://far.test/" rel="nofollow">b</a><iframe src="https://film.test/v"></iframe></p>',
    ],
    [
      'const p = html.fromstring(dirty); const copy = cleanHtml(p); const before = p.length; const script = p[0]; Cleaner()(p); script.text = "kept";\n[copy.length, before, p.length, script.text]',
      [1, 3, 1, 'kept'],
    ],
    ['Cleaner({ script: false })', fails(/There is no option “script”/)],
    [
      'autolinkHtml("<p>https://sea.test/a, http://localhost/ <code>https://b.test</code></p>")',
      '<p><a href="https://sea.test/a">https://sea.test/a</a>, http://localhost/ <code>https://b.test</code></p>',
    ],
    [
      'const p = html.fromstring(`<p>https://a.test https://B.test <b class="no">https://c.test</b> <i>https://d.test</i></p>`); autolink(p, { avoidHosts: [/^b\\./i], avoidClasses: ["no"], avoidElements: ["i"] });\np.xpath(".//@href")',
      ['https://a.test'],
    ],
    [
      'const p = html.fromstring(`<p>abcdef<b class="nobreak">abcdef</b></p>`); wordBreak(p, { maxWidth: 4, breakCharacter: "-" });\n[p.textContent(), wordBreakHtml("<p>abcdef</p>", { maxWidth: 3 })]',
      ['abcd-efabcdef', '<p>abc\u200bdef</p>'],
    ],
    [
      'htmldiff("<p>The tide is low</p>", html.fromstring("<p>The tide is high</p>"))',
      expect.stringMatching(/^<p>The tide is (?=.*<ins>high<\/ins>)(?=.*<del>low<\/del>).*<\/p>$/),
    ],
    [
      'htmlAnnotate([["<p>Calm sea</p>", "a"], ["<p>Calm blue sea</p>", "b"]])',
      expect.stringMatching(/<span title="a">Calm ?<\/span> ?<span title="b">blue ?<\/span>/),
    ],
    [
      'htmlAnnotate([["one", { n: 1 }], ["one two", { n: 2 }]], (text, { n }) => `[${n}:${text.trim()}]`).replaceAll(" ", "")',
      '[1:one][2:two]',
    ],
    [
      `const checker = doctestcompare.LHTMLOutputChecker();\n[checker.checkOutput('<p b="1" a="2">Hi  you</p>', '<p a="2" b="1">\\n Hi you </p>'), checker.checkOutput('<p>Hi ...</p>', '<p>Hi all</p>'), checker.checkOutput('<p>Hi</p>', '<p>Ho</p>')]`,
      [true, true, false],
    ],
    [
      'new doctestcompare.LXMLOutputChecker().outputDifference("<a><b k=\'1\'/></a>", "<a><b k=\'2\'/></a>")',
      expect.stringMatching(/^\/a\/b.*1.*2/),
    ],
  ])('%s', check(NAMES));
});
