import { newSecret } from '@tearbar/runtime';

export const newToken = (): string => newSecret('tba_');
