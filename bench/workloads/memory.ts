import { execFileSync } from 'node:child_process';
import { dirname, join } from 'node:path';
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

const printed = (command: string, ...options: string[]) =>
  JSON.parse(execFileSync(command, options, { encoding: 'utf8' }));

/** Ours includes the source text, which the tree's ranges refer to. */
export const memory: FigureGroup = {
  title: 'Memory of a parsed 10 MB document, in a new process',
  async *figures(save, folder) {
    const { python } = findPython();
    for (const [name, make] of Object.entries(XML_INPUTS)) {
      save(name, make());
      const ours = printed(process.execPath, join(dirname(process.argv[1]), 'hold-tree.js'), join(folder, name));
      const theirs = printed(python, '-c', LXML, join(folder, name));
      const common = { unit: 'MB', peer: { name: 'lxml', value: theirs.resident }, target: 1 };
      const disagreement = ours.elements === theirs.elements ? undefined : `${ours.elements} and ${theirs.elements}`;
      yield { ...common, name: `${name}: what the tree holds`, value: ours.live, disagreement };
      yield { ...common, name: `${name}: what the process grows by`, value: ours.resident };
    }
  },
};
