import { lazy } from 'react';
import type { ToolDescriptor } from '../shell/tool-descriptor.ts';

export interface Version {
  /** A file's id. */
  file: string;
  /** Empty for the file's name. */
  label: string;
}

export interface DiffSettings {
  view: 'diff' | 'annotate' | 'compare';
  /** Files by id. Diff and Compare share them: the old one is the expected one. */
  old: string;
  new: string;
  layout: 'inline' | 'sides' | 'source';
  /** The oldest first. Null stands for the old and the new file. */
  versions: Version[] | null;
  wildcards: boolean;
}

export interface ViewProps {
  settings: DiffSettings;
  change(change: Partial<DiffSettings>): void;
}

export const DIFF: ToolDescriptor<DiffSettings> = {
  id: 'diff',
  label: 'Diff',
  defaults: { view: 'diff', old: '', new: '', layout: 'inline', versions: null, wildcards: true },
  Panel: lazy(async () => ({ default: (await import('./diff-panel.tsx')).DiffPanel })),
};
