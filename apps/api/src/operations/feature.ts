import type { Feature } from '../feature';

export const operations: Feature = { controllers: [], providers: [] };
