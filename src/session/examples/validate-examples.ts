import rules from './delivery.sch?raw';
import delivery from './delivery.xml?raw';
import schema from './delivery.xsd?raw';
import type { Example } from './example.ts';

const ROTA = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE rota SYSTEM "rota.dtd">
<rota>
  <bed id="north">Runner beans</bed>
  <bed id="south">Chard and basil</bed>
  <watering bed="north" time="morning"/>
  <watering bed="east" time="evening"/>
  <watering bed="south" time="noon"/>
</rota>
`;

const ROTA_DTD = `<!ELEMENT rota (bed+, watering*)>
<!ELEMENT bed (#PCDATA)>
<!ATTLIST bed id ID #REQUIRED>
<!ELEMENT watering EMPTY>
<!ATTLIST watering
  bed IDREF #REQUIRED
  time (morning | evening) "morning">
`;

export const VALIDATE_EXAMPLES: Example[] = [
  {
    label: 'Validate against schemas',
    description: 'An XSD and Schematron rules, with five problems to mend',
    files: [
      { name: 'delivery.xml', content: delivery },
      { name: 'delivery.xsd', content: schema },
      { name: 'delivery.sch', content: rules },
    ],
    tool: 'validate',
    settings: { document: 'delivery.xml' },
  },
  {
    label: 'Check references with a DTD',
    description: 'A watering rota with a wrong bed and a wrong time',
    files: [
      { name: 'rota.xml', content: ROTA },
      { name: 'rota.dtd', content: ROTA_DTD },
    ],
    tool: 'validate',
    settings: { document: 'rota.xml' },
  },
];
