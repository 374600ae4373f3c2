/** The parts of rendering that run in worker threads. Nothing here may load Nest or Prisma. */
import { drawPreview } from './draw-preview';
import { renderJob } from './render';
import { checkTemplate, renderTemplate } from './render-template';

export { profileFrom } from './profile-json';

export const renderingTasks = { checkTemplate, drawPreview, renderJob, renderTemplate };
type RenderingTasks = typeof renderingTasks;

declare module '@tearbar/workers/thread' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface WorkerTasks extends RenderingTasks {}
}
