import { Engine } from '../../src/engine/jobs/engine.ts';
import { elementIndex } from '../../src/engine/tree/indexes.ts';
import { XML_INPUTS } from '../inputs.ts';
import { type Group, workload } from '../workload.ts';

export const parsing: Group = {
  title: 'Parsing XML, from bytes to a tree',
  workloads: (save) =>
    Object.entries(XML_INPUTS).map(([name, make]) => {
      const bytes = save(name, make());
      return workload({
        name: `${name}, ${(bytes.length / 1e6).toFixed(1)} MB`,
        target: 1,
        run: () => new Engine(() => bytes).workspace().document(name),
        answer: (document) => elementIndex(document).all.length,
        lxml: {
          setup: `data = open('${name}', 'rb').read()`,
          run: 'etree.fromstring(data)',
          answer: `int(result.xpath('count(//*)'))`,
        },
      });
    }),
};
