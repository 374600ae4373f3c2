import type { Store } from '../api/types';
import { folded } from '../ui/format';

export const searchedTextOf = ({ id, name, tags }: Store): string =>
  folded(`${id} ${name} ${tags.join(' ')}`);
