import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Engine } from '../../jobs/engine.ts';

const DTD = `<?xml version="1.0" encoding="UTF-8"?>
<!ENTITY % on "INCLUDE"><!ENTITY % inline "#PCDATA|b"><!ENTITY % more SYSTEM "more.ent">%more;
<![%on;[ <!ELEMENT a (%inline;|c)*> <![IGNORE[ <!ELEMENT a ANY> <![x[ ]]> ]]> ]]>
<!ELEMENT b EMPTY><!ELEMENT c ((b,b?)|c+)><!-- note --><?pi data?>
<!NOTATION png PUBLIC "-//png" "png"><!ENTITY logo SYSTEM "logo.png" NDATA png>
<!ATTLIST a id ID #IMPLIED kind (x|y) "x" as NOTATION (png) #IMPLIED image ENTITY #FIXED 'logo'>
<!ENTITY words "&#38;amp; %on; &inner;"><!ENTITY part SYSTEM "part.xml">`;

const FILES = {
  'a.xml': '<!DOCTYPE a SYSTEM "a.dtd"><a id="i">&words;&part;</a>',
  'more.ent': '<!ENTITY inner "<b/>">',
  'part.xml': '<c><b/></c>',
};

const PIECES = ['', ...'<>&%"\'[]()|,*;#! ', '%on;', '%more;', '&words;', '<![', ']]>', '&#0;', '\ud800'];
const edits = fc.array(fc.tuple(fc.nat(DTD.length), fc.nat(6), fc.constantFrom(...PIECES)), {
  minLength: 1,
  maxLength: 3,
});

test.each([
  ['parsing', { tool: 'query', expression: 'string(/)' }, 1500],
  ['recovering', { tool: 'query', expression: 'string(/)', recover: true }, 1500],
  ['validating', { tool: 'validate' }, 300],
])('%s with a mutated external DTD gives a result or a located error', async (_, job, numRuns) => {
  const answer = (dtd) => new Engine().answer({ ...job, document: 'a.xml', files: { ...FILES, 'a.dtd': dtd } });
  expect((await answer(DTD)).error).toBeUndefined();
  const property = fc.asyncProperty(edits, async (list) => {
    const dtd = list.reduce((old, [at, length, put]) => old.slice(0, at) + put + old.slice(at + length), DTD);
    const { error } = await answer(dtd);
    const located = {
      kind: expect.stringMatching(/document|schema/),
      file: expect.any(String),
      line: expect.any(Number),
    };
    if (error) expect(error, error.message).toMatchObject(located);
  });
  await fc.assert(property, { seed: 1, numRuns });
});
