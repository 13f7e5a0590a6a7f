import { lazy } from 'react';
import type { AutolinkOptions, CleanOptions, WordBreakOptions } from '../../src/engine/jobs/types/clean.ts';
import type { ToolDescriptor } from '../shell/tool-descriptor.ts';

/** Each step is on or off, and keeps the options that differ from lxml's defaults. */
export interface CleanSettings {
  clean: boolean;
  cleanOptions: Partial<CleanOptions>;
  autolink: boolean;
  autolinkOptions: Partial<AutolinkOptions>;
  wordBreak: boolean;
  wordBreakOptions: Partial<WordBreakOptions>;
  strict: boolean;
  view: 'source' | 'preview';
}

export const CLEAN: ToolDescriptor<CleanSettings> = {
  id: 'clean',
  label: 'Clean',
  defaults: {
    clean: true,
    cleanOptions: {},
    autolink: false,
    // lxml's own lists lack `script` and `style`, which both steps would corrupt.
    autolinkOptions: { avoidElements: ['textarea', 'pre', 'code', 'head', 'select', 'a', 'script', 'style'] },
    wordBreak: false,
    wordBreakOptions: { avoidElements: ['pre', 'textarea', 'code', 'script', 'style'] },
    strict: false,
    view: 'source',
  },
  Panel: lazy(async () => ({ default: (await import('./clean-panel.tsx')).CleanPanel })),
};
