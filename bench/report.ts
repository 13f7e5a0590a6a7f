import type { Measurement } from './measure.ts';

const NAME_WIDTH = 64;

function line(name: string, cells: string[], note = ''): string {
  const shown = name.length > NAME_WIDTH ? `${name.slice(0, NAME_WIDTH - 1)}…` : name;
  return `${shown.padEnd(NAME_WIDTH)}${cells.map((cell) => cell.padStart(10)).join('')}  ${note}`.trimEnd();
}

function verdict(ratio: number, target: number | undefined): string {
  return target === undefined ? '' : `${ratio <= target ? 'within' : 'ABOVE'} ${target}`;
}

export function heading(title: string): string {
  return `\n${line(title, ['first ms', 'peer’s', 'warm ms', 'peer’s', 'ratio'])}`;
}

export function row(name: string, { first, warm, peer, disagreement }: Measurement, target?: number): string {
  const times = [first, peer?.first, warm, peer?.warm].map((time) => time?.toFixed(1) ?? '');
  if (!peer) return line(name, times);
  const ratio = warm / peer.warm;
  const notes = [peer.name, verdict(ratio, target), disagreement && `ANSWERS DIFFER: ${disagreement}`];
  return line(name, [...times, ratio.toFixed(2)], notes.filter(Boolean).join(', '));
}

export function meanRow(measurements: Measurement[], target: number): string {
  const logs = measurements.flatMap(({ warm, peer }) => (peer ? [Math.log(warm / peer.warm)] : []));
  const mean = Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length);
  return line('Geometric mean', ['', '', '', '', mean.toFixed(2)], verdict(mean, target));
}
