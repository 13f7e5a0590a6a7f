import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyPatch, patchBetween } from './patch.ts';

test('a patch turns the old text into the new', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '🌱', '🌲', 'a'.repeat(300)) });
  const law = fc.property(text, text, (old, next) => applyPatch(old, patchBetween(old, next)) === next);
  fc.assert(law, { seed: 1, numRuns: 1000 });
});

test('it holds only what was typed', () => {
  const half = '<a/>'.repeat(100_001);
  expect(patchBetween(`${half}x${half}`, `${half}yz${half}`)).toEqual({ start: 400_004, end: 400_005, text: 'yz' });
});
