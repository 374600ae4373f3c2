import type { Feature } from '../feature';

export const discovery: Feature = { controllers: [], providers: [] };
