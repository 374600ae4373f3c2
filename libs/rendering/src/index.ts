export { type Action, actionSchema, storeLogosSchema, isLasting } from './actions';
export { jsonOf } from './profile-json';
export type { TemplateFill } from './render-template';
export {
  type PaperPreview,
  type RenderableJob,
  RenderService,
  type RenderTarget,
} from './render.service';
export { RenderingModule } from './rendering.module';
