import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { GROUPS } from './groups.ts';
import { type Lxml, startLxml } from './lxml.ts';
import { type Measurement, measure } from './measure.ts';
import { heading, meanRow, row } from './report.ts';
import type { Group, SaveInput } from './workload.ts';

/** Gives whether all the answers agreed. */
async function runGroup(group: Group, save: SaveInput, lxml: Lxml): Promise<boolean> {
  console.log(heading(group.title));
  const measurements: Measurement[] = [];
  for (const workload of await group.workloads(save)) {
    const measurement = await measure(workload, lxml);
    measurements.push(measurement);
    console.log(row(workload.name, measurement, workload.target));
  }
  if (group.meanTarget !== undefined) console.log(meanRow(measurements, group.meanTarget));
  return measurements.every(({ disagreement }) => disagreement === undefined);
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
if (!names.every((name) => Object.hasOwn(GROUPS, name))) {
  console.error(`The groups are: ${Object.keys(GROUPS).join(', ')}.`);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), 'treebench-'));
const save: SaveInput = (name, content) => {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), bytes);
  return bytes;
};
const lxml = startLxml(folder);
try {
  console.log(`Node ${process.version}; lxml ${lxml.version}; ${cpus().length} × ${cpus()[0]?.model}`);
  for (const name of names) if (!(await runGroup(GROUPS[name], save, lxml))) process.exitCode = 1;
} finally {
  lxml.stop();
  rmSync(folder, { recursive: true });
}
