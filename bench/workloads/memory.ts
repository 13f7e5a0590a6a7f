import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { probeMemory } from '../heap.ts';
import { XML_INPUTS } from '../inputs.ts';
import { findPython } from '../lxml.ts';
import type { FigureGroup } from '../workload.ts';

const LXML = `import json, os, subprocess, sys
from lxml import etree
resident = lambda: int(subprocess.check_output(['ps', '-o', 'rss=', '-p', str(os.getpid())])) * 1024 / 1e6
data = open(sys.argv[1], 'rb').read()
before = resident()
root = etree.fromstring(data)
print(json.dumps({'resident': resident() - before, 'elements': root.xpath('count(//*)')}))`;

/** Ours includes the source text, which the tree's ranges refer to. */
export const memory: FigureGroup = {
  title: 'Memory of a parsed 10 MB document, in a new process',
  async *figures(save, folder) {
    const { python } = findPython();
    for (const [name, make] of Object.entries(XML_INPUTS)) {
      save(name, make());
      const ours = probeMemory('tree', join(folder, name));
      const theirs = JSON.parse(execFileSync(python, ['-c', LXML, join(folder, name)], { encoding: 'utf8' }));
      const common = { unit: 'MB', peer: { name: 'lxml', value: theirs.resident } };
      const disagreement = ours.elements === theirs.elements ? undefined : `${ours.elements} and ${theirs.elements}`;
      yield { ...common, name: `${name}: what the process grows by`, value: ours.parsed, target: 1, disagreement };
      yield { ...common, name: '  what the tree holds once every node is reached', value: ours.reached };
    }
  },
};
