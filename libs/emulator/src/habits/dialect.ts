import type { CommandName, Dialect } from '@tearbar/escpos';
import { dialectOf, type Profile } from '@tearbar/profiles';
import type { Habits } from './schema';

/** The commands that a printer with these habits can read, whether or not it obeys them. */
export function dialectWith(profile: Profile, habits: Habits): Dialect {
  const dialect = dialectOf(profile);
  const { obeys = [], ignores = [], lacks = [] } = habits;
  if (obeys.length + ignores.length + lacks.length === 0) return dialect;
  const known = (...names: CommandName[]): Set<CommandName> =>
    new Set(names.filter((name) => !lacks.includes(name)));
  return {
    ...dialect,
    commands: known(...dialect.commands),
    tolerated: known(...dialect.tolerated, ...obeys, ...ignores),
  };
}

export const knows = ({ commands, tolerated }: Dialect, name: CommandName): boolean =>
  commands.has(name) || tolerated.has(name);
