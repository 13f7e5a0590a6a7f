// Seeded mutations of sound samples. Whatever comes of them is a result, or an error with its place.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CREW, EXSLT, engine, root, run, sheet, value } from './testing.ts';

const EXPRESSIONS = [
  "//rower[@n > 2 and not(@boat = 'x')][last()]/preceding-sibling::*[1]/text()",
  "concat(substring(name(/*), 1.5, 2), translate(., 'ab', 'A'), -sum(//@n) div 0 mod 3)",
  '(//node() | //@* | //namespace::*)[position() mod 2 = 1]/ancestor-or-self::node()[. != following::rower]',
  "count(id('a')/..//processing-instruction('p') | descendant::comment()) <= string-length(normalize-space($v))",
  "re:replace(set:distinct(//@boat)[2], '(?P<a>[x-z]+)\\b|\\d{1,2}', 'gi', '\\g<a>\\1')",
];
const PATTERNS = [
  "/crew//rower[@n > 2][last()]/text() | @*[. = 'x']",
  "key('k', 'y')/@n | id('a')//node() | processing-instruction('p')",
  'child::*[position() = 1]/attribute::my:* | / | comment()',
];
const KEY = '<xsl:key name="k" match="rower" use="@boat"/>';
const DECLARATIONS = [
  `${KEY}<xsl:output method="html" indent="yes" encoding="us-ascii" cdata-section-elements="b"/><xsl:strip-space elements="*"/>
   <xsl:template match="crew" priority="1"><xsl:param name="p" select="2"/><b c="{$p}{{"><xsl:apply-templates select="key('k', 'y')" mode="m">
   <xsl:sort select="@n" data-type="number" order="descending"/><xsl:with-param name="p">x</xsl:with-param></xsl:apply-templates></b></xsl:template>
   <xsl:template match="*" mode="m"><xsl:number level="any" count="rower" from="crew" format="(i.01)"/><xsl:apply-imports/></xsl:template>`,
  `<xsl:attribute-set name="s"><xsl:attribute name="a" namespace="urn:a">${value('$g')}</xsl:attribute></xsl:attribute-set>
   <xsl:variable name="g"><i>1</i></xsl:variable><xsl:namespace-alias stylesheet-prefix="my" result-prefix="#default"/>
   <xsl:template match="*"><xsl:element name="{name()}" use-attribute-sets="s"><xsl:copy-of select="@* | namespace::*"/>
   <xsl:for-each select="exsl:node-set($g)/i"><xsl:copy><xsl:comment>c</xsl:comment></xsl:copy></xsl:for-each>
   <xsl:processing-instruction name="p">d</xsl:processing-instruction><xsl:text disable-output-escaping="yes">t</xsl:text></xsl:element></xsl:template>`,
  `<xsl:decimal-format name="d" digit="x" zero-digit="0"/><func:function name="my:f"><xsl:param name="n"/><xsl:choose>
   <xsl:when test="$n > 0"><func:result select="1 + my:f($n - 1)"/></xsl:when><xsl:otherwise><func:result>0</func:result></xsl:otherwise></xsl:choose></func:function>
   <xsl:template name="t"><xsl:message terminate="no">${value("format-number(my:f(2), 'x,x0.0%', 'd')")}</xsl:message></xsl:template>
   ${root(`<exsl:document href="o.txt" method="text"><xsl:call-template name="t"/><xsl:if test="document('')/*">${value("dyn:map(*, 'generate-id()')")}</xsl:if></exsl:document>`)}`,
];
const ODD_TOKENS = [
  '',
  ' ',
  '(',
  ']',
  '::',
  '//',
  '$',
  '{',
  '}',
  "'",
  '*',
  '-',
  '1e308',
  '0',
  '😀',
  'constructor',
  'xml',
  'xmlns',
  '#all',
];

const RUNS = 500;
const WORDS = /[\w.-]+|\s+|./gsu;
/** An empty element, or the place between two tags. */
const TAGS = /<[^<>"]*(?:"[^"]*"[^<>"]*)*\/>|(?<=>)(?=<)/g;
const VALUES = /(?<==")[^"]*/g;

/** Up to three pieces of a sample are replaced or preceded by pieces of any sample. */
function mutations(samples, piece, extra = ODD_TOKENS) {
  const pool = [...new Set(samples.flatMap((sample) => sample.match(piece))), ...extra];
  const edit = fc.tuple(fc.noBias(fc.nat(9999)), fc.boolean(), fc.constantFrom(...pool));
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([sample, edits]) => {
      const count = sample.match(piece).length;
      let index = -1;
      return sample.replace(piece, (old) => {
        index++;
        const [, keepsOld, added] = edits.find(([at]) => at % count === index) ?? [0, true, ''];
        return keepsOld ? added + old : added;
      });
    });
}

const escaped = (text) => text.replaceAll('<', '&lt;');
const query = (expression) =>
  engine.answer({ tool: 'query', document: 'd.xml', files: { 'd.xml': CREW }, expression, variables: { v: 'v' } });
const transform = (top) => run(sheet(top, `version="1.0" ${EXSLT}`));
const match = (pattern) =>
  transform(
    `${KEY}<xsl:template match="${escaped(pattern)}"><xsl:number count="${escaped(pattern)}"/><xsl:apply-templates select="@* | node()"/></xsl:template>`,
  );

test.each([
  ['expressions', EXPRESSIONS, WORDS, query, ODD_TOKENS],
  ['patterns', PATTERNS, WORDS, match, ODD_TOKENS],
  ['words of stylesheets', DECLARATIONS, WORDS, transform, ODD_TOKENS],
  [
    'elements of stylesheets',
    DECLARATIONS,
    TAGS,
    transform,
    ['', '<xsl:fallback/>', '<xsl:sort/>', '<func:result/>', '<my:e/>'],
  ],
  [
    'attributes of stylesheets',
    DECLARATIONS,
    VALUES,
    transform,
    [...ODD_TOKENS, ...EXPRESSIONS.map(escaped), ...PATTERNS],
  ],
])('mutated %s', async (_, samples, piece, answer, extra) => {
  for (const sample of samples) expect((await answer(sample)).error).toBeUndefined();
  let results = 0;
  await fc.assert(
    fc.asyncProperty(mutations(samples, piece, extra), async (text) => {
      const { error } = await answer(text);
      if (!error) results++;
      else
        expect(error).toMatchObject({
          kind: expect.stringMatching(/^(expression|stylesheet|limit)$/),
          line: expect.any(Number),
        });
    }),
    { seed: 1, numRuns: RUNS },
  );
  // Mutations that only ever broke the syntax would not reach the engine.
  expect(results).toBeGreaterThan(RUNS / 20);
});
