import type { CommandName } from './commands';
import type { Limits, ParameterRules } from './parameter-rules';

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
