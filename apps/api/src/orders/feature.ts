import type { Feature } from '../feature';

export const ordering: Feature = { controllers: [], providers: [] };
