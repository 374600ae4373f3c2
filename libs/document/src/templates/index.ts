// An entry of its own, so that the compiler does not load the template engine.
export { TemplateError } from './errors';
export type { Region } from './formats';
export { translate } from '../languages';
export { excessOf } from './limits';
export { shippedTemplates, type TemplateDefinition } from './shipped';
export { Template } from './template';
