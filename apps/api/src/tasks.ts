/** The parts of the API that run in worker threads. Nothing here may load Nest or Prisma. */
import { inspectImage } from '@tearbar/compiler';
import { translateEpos } from './epos/epos.tasks';
import { splitLargeBody } from './http/large-body';
import { listMediaTypes, writeDownload, writeSdpReply } from './polling/polling.tasks';
import { readPrintNodeBody } from './printnode/http/body';
import { checkProfile, importProfile } from './profiles/profile.tasks';

type ImportTasks = typeof import('./import/import.tasks');

/** Every thread of every server would otherwise load the spreadsheet libraries, which few ever need. */
const importTask =
  <Name extends keyof ImportTasks>(name: Name) =>
  async (
    input: Parameters<ImportTasks[Name]>[0],
  ): Promise<Awaited<ReturnType<ImportTasks[Name]>>> =>
    (await import('./import/import.tasks'))[name](input as never) as never;

export const apiTasks = {
  splitLargeBody,
  readPrintNodeBody,
  inspectImage,
  checkProfile,
  importProfile,
  listMediaTypes,
  writeDownload,
  writeSdpReply,
  translateEpos,
  readImport: importTask('readImport'),
  planImport: importTask('planImport'),
  writeExport: importTask('writeExport'),
  writeSample: importTask('writeSample'),
};
type ApiTasks = typeof apiTasks;

declare module '@tearbar/workers/thread' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface WorkerTasks extends ApiTasks {}
}
