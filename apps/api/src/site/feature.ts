import type { Feature } from '../feature';

export const site: Feature = { controllers: [], providers: [] };
