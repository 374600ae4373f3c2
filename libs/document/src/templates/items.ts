/** Filters for the items of an order. They take any data, since a job may give a template its own. */
import { decimal, type Region } from './formats';

export interface ModifierLine {
  name: string;
  /** The name, after the modifier's quantity unless that is one. */
  label: string;
  /** 1 for a modifier of the item itself. */
  depth: number;
  /** Two spaces for each modifier above it. */
  indent: string;
  price?: number;
  /** How many of it there are in one of the item: its quantity, times those of the ones above it. */
  count: number;
}

interface Modifier {
  name?: string;
  quantity?: number | null;
  price?: number;
  modifiers?: unknown;
}

/** Lists modifiers one below another, each followed by its own. */
export function unnest(
  modifiers: unknown,
  region: Region,
  above = { depth: 0, count: 1 },
): ModifierLine[] {
  if (!Array.isArray(modifiers)) return [];
  return modifiers.flatMap((each: unknown) => {
    const modifier: Modifier = each instanceof Object ? each : { name: String(each ?? '') };
    const { name = '', price } = modifier;
    const quantity = modifier.quantity ?? 1;
    const line = {
      name,
      label: quantity === 1 ? name : `${decimal(quantity, region)} x ${name}`,
      depth: above.depth + 1,
      indent: '  '.repeat(above.depth),
      price,
      count: above.count * quantity,
    };
    return [line, ...unnest(modifier.modifiers, region, line)];
  });
}

/** Whether an item is weighed or measured, and not counted. */
export function measured(item: unknown): boolean {
  const { unit, quantity } = Object(item) as { unit?: string; quantity?: unknown };
  return Boolean(unit) || Number(quantity) % 1 !== 0;
}

const ALLERGY = /all?[eé]rg|过敏|過敏|アレルギ|حساسي/i;

export const mentionsAllergy = (text: unknown): boolean => ALLERGY.test(String(text));
