/** The parts of the API that run in worker threads. Nothing here may load Nest or Prisma. */
import { splitLargeBody } from './http/large-body';

export const apiTasks = { splitLargeBody };
type ApiTasks = typeof apiTasks;

declare module '@tearbar/workers/thread' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface WorkerTasks extends ApiTasks {}
}
