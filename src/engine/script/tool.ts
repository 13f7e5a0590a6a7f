import * as v from 'valibot';
import { EngineError, toJobError } from '../errors.ts';
import { normalizeFileName } from '../jobs/file-names.ts';
import { JOB_BASE_FIELDS, recordOf, type Tool } from '../jobs/tool.ts';
import type { JobError } from '../jobs/types/common.ts';
import type { FileSettings, ScriptJob } from '../jobs/types/script.ts';
import { Realm, type RealmFiles } from './host/realm.ts';
import { scriptViews } from './views.ts';

const { files: _, ...SETTINGS_FIELDS } = JOB_BASE_FIELDS;

function filesOf(job: ScriptJob): RealmFiles {
  const files = new Map<string, FileSettings>();
  for (const name of Object.keys(job.files ?? {})) files.set(normalizeFileName(name), {});
  for (const [name, settings] of Object.entries(job.documents ?? {})) files.set(normalizeFileName(name), settings);
  if (job.document === undefined) return { files };
  const currentFile = normalizeFileName(job.document);
  return { files: files.set(currentFile, { ...files.get(currentFile), ...job }), currentFile };
}

export const scriptTool: Tool<'script'> = {
  schema: v.object({
    ...JOB_BASE_FIELDS,
    tool: v.literal('script'),
    script: v.string(),
    document: v.optional(v.string()),
    documents: v.optional(
      recordOf(v.object({ ...SETTINGS_FIELDS, baseUrl: v.optional(v.string()) }), 'document settings by file name'),
    ),
    extensions: v.optional(v.string()),
  }),

  async run(job, workspace) {
    const realm = new Realm(workspace, filesOf(job));
    let error: JobError | undefined;
    try {
      await realm.run(job);
    } catch (failure) {
      error = toJobError(failure);
    }
    const { transcript } = realm;
    return {
      views: scriptViews(transcript, realm.milliseconds, error),
      result() {
        if (error) throw transcript.withConsole(new EngineError(error.kind, error.message, error));
        const { outputs, console, files } = transcript;
        return { outputs, console, files: Object.fromEntries(files) };
      },
    };
  },
};
