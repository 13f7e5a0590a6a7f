import { lazy } from 'react';
import type { FormValue, RequestFormat } from '../../src/engine/jobs/types/forms.ts';
import type { ToolDescriptor } from '../shell/tool-descriptor.ts';

export interface FormsSettings {
  /** The form's position in the document, from 0. */
  form: number;
  extras: FormValue[];
  view: 'values' | RequestFormat;
}

export const FORMS: ToolDescriptor<FormsSettings> = {
  id: 'forms',
  label: 'Forms',
  defaults: { form: 0, extras: [], view: 'values' },
  Panel: lazy(async () => ({ default: (await import('./forms-panel.tsx')).FormsPanel })),
};
