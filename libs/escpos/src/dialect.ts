import { type CommandName, commandNames } from './commands';
import type { Limits, ParameterRules } from './parameter-rules';
import { symbologies, symbologyNumbers } from './symbologies';

/** One model's ESC/POS: which commands it has, their ranges, and where it reads bytes its own way. */
export interface Dialect extends ParameterRules {
  /** The model, for error messages. */
  readonly name: string;
  /** What may be sent to it. */
  readonly commands: ReadonlySet<CommandName>;
  /** What is parsed but never encoded, because only some units of the model have it. */
  readonly tolerated: ReadonlySet<CommandName>;
  readonly limits: Partial<Record<CommandName, Limits>>;
}

const widened = new WeakMap<Dialect, Dialect>();

/** A printer that has every command and no limits, and otherwise reads bytes as `dialect` does. */
export function withEveryCommand(dialect: Dialect): Dialect {
  let wide = widened.get(dialect);
  if (!wide) {
    wide = {
      ...dialect,
      commands: new Set(commandNames),
      limits: {},
      mostDataBytes: Infinity,
      symbologies: new Map([...symbologyNumbers(symbologies), ...dialect.symbologies]),
    };
    widened.set(dialect, wide);
  }
  return wide;
}
