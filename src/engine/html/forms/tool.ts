import * as v from 'valibot';
import type { Tool } from '../../jobs/tool.ts';
import { Base } from '../links/base.ts';
import { PAGE_JOB_FIELDS, readPage, withWarnings } from '../page.ts';
import { type Form, findForms, formValues, methodOf } from './forms.ts';
import { actionOf } from './request.ts';
import { formsViews } from './views.ts';

export const formsTool: Tool<'forms'> = {
  schema: v.object({ ...PAGE_JOB_FIELDS, tool: v.literal('forms'), baseUrl: v.optional(v.string()) }),

  run(job, workspace) {
    const page = readPage(job, workspace);
    const base = new Base(page.document, job.baseUrl);
    const forms = findForms(page.document);
    const recordOf = (form: Form) => ({
      method: methodOf(form),
      action: actionOf(form.element, base) || null,
      values: formValues(form),
    });
    return {
      views: formsViews(page, forms, base),
      result: () => withWarnings({ forms: forms.map(recordOf) }, page.document.problems),
    };
  },
};
