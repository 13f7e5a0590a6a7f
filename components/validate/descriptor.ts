import { lazy } from 'react';
import type { ToolDescriptor } from '../shell/tool-descriptor.ts';

export interface ValidateSettings {
  /** A file's id. It follows the file on show, except to a schema. */
  document: string;
  /** A file's id; empty for the schemas that the document names. */
  schema: string;
  /** Apply the Schematron rules that the schema carries, in place of the schema itself. */
  embeddedRules: boolean;
  /** Empty for the Schematron schema's default. */
  phase: string;
}

export const VALIDATE: ToolDescriptor<ValidateSettings> = {
  id: 'validate',
  label: 'Validate',
  defaults: { document: '', schema: '', embeddedRules: false, phase: '' },
  Panel: lazy(async () => ({ default: (await import('./validate-panel.tsx')).ValidatePanel })),
};
