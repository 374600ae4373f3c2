import type { Feature } from '../feature';

export const watching: Feature = { controllers: [], providers: [] };
