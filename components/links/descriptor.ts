import { lazy } from 'react';
import type { LinkRewrite, LinkSelection } from '../../src/engine/jobs/types/links.ts';
import type { ToolDescriptor } from '../shell/tool-descriptor.ts';

export interface LinksSettings extends LinkSelection, Required<LinkRewrite> {}

export const LINKS: ToolDescriptor<LinksSettings> = {
  id: 'links',
  label: 'Links',
  defaults: {
    text: '',
    show: 'all',
    sortBy: 'place',
    descending: false,
    resolveBase: false,
    absolute: false,
    rules: [],
  },
  Panel: lazy(async () => ({ default: (await import('./links-panel.tsx')).LinksPanel })),
};
