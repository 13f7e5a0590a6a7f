import { lazy } from 'react';
import { DIFF_TOOL, type DiffSettings } from '../../src/session/tools/diff.ts';
import type { ToolDescriptor } from '../shell/tool-descriptor.ts';

export interface ViewProps {
  settings: DiffSettings;
  change(change: Partial<DiffSettings>): void;
}

export const DIFF: ToolDescriptor<DiffSettings> = {
  ...DIFF_TOOL,
  label: 'Diff',
  purpose: 'See how documents differ',
  Panel: lazy(async () => ({ default: (await import('./diff-panel.tsx')).DiffPanel })),
};
