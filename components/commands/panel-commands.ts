// What the panel on show adds to the palette.
import { useEffect } from 'react';
import type { Entry } from './commands.tsx';

const sources = new Set<() => Entry[]>();

export function panelEntries(): Entry[] {
  return [...sources].flatMap((entries) => entries()).sort((a, b) => a.label.localeCompare(b.label));
}

/** `entries` is called when the palette opens. */
export function usePanelCommands(entries: () => Entry[]): void {
  useEffect(() => {
    sources.add(entries);
    return () => void sources.delete(entries);
  }, [entries]);
}
