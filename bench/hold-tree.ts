// Parses one file in a process of its own, and prints the megabytes that this took.
import { readFileSync } from 'node:fs';
import { Engine } from '../src/engine/jobs/engine.ts';
import { elementIndex } from '../src/engine/tree/indexes.ts';
import { liveMemory } from './heap.ts';

const use = () => ({ live: liveMemory(), resident: process.memoryUsage.rss() / 1e6 });

const bytes = readFileSync(process.argv[2]);
const before = use();
const document = new Engine(() => bytes).workspace().document('input.xml');
const after = use();
const elements = elementIndex(document).all.length;
console.log(JSON.stringify({ live: after.live - before.live, resident: after.resident - before.resident, elements }));
