export { type Action, actionSchema, isLasting } from './actions';
export type { TemplateFill } from './render-template';
export { DEFAULT_MARKS } from './marks';
export {
  type PaperPreview,
  type RenderableJob,
  RenderService,
  type RenderTarget,
} from './render.service';
export { RenderingModule } from './rendering.module';
