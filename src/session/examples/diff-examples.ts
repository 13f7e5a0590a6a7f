import type { Example } from './example.ts';
import firstLoaf from './loaf-1.html?raw';
import secondLoaf from './loaf-2.html?raw';
import thirdLoaf from './loaf-3.html?raw';
import receipt from './receipt.xml?raw';
import expectedReceipt from './receipt-wanted.xml?raw';

const LOAVES = [firstLoaf, secondLoaf, thirdLoaf].map((content, index) => ({
  name: `loaf-${index + 1}.html`,
  content,
}));
const LABELS = ['First draft', 'After a test bake', 'Copy edit'];

export const DIFF_EXAMPLES: Example[] = [
  {
    label: 'See what changed in a page',
    description: 'Words, rows, links and formatting in a recipe',
    files: [LOAVES[2], LOAVES[0]],
    tool: 'diff',
    settings: { view: 'diff', old: LOAVES[0].name, new: LOAVES[2].name },
  },
  {
    label: 'See who wrote each word',
    description: 'Three versions of a recipe, annotated',
    files: LOAVES.toReversed(),
    tool: 'diff',
    settings: {
      view: 'annotate',
      versions: LOAVES.map(({ name }, index) => ({ file: name, label: LABELS[index] })),
    },
  },
  {
    label: 'Check XML against what is expected',
    description: 'A receipt, with wildcards for its number and date',
    files: [
      { name: 'receipt.xml', content: receipt },
      { name: 'receipt-wanted.xml', content: expectedReceipt },
    ],
    tool: 'diff',
    settings: {
      view: 'compare',
      old: 'receipt-wanted.xml',
      new: 'receipt.xml',
      wildcards: true,
    },
  },
];
