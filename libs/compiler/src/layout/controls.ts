/** Blocks that move paper or work a part of the printer. A model that lacks the part warns. */
import type { BlockOf } from '@tearbar/document';
import { beepCommand, cutCommands, drawerCommand, feedCommands } from '@tearbar/profiles';
import type { LayoutContext } from '../context';
import type { LayoutItem } from './items';

const PULSE_UNIT_MS = 2;
const BEEP_UNIT_MS = 50;
const BUZZER_ADVICE =
  ' That terminal is set for a buzzer. If a drawer is on it, set the override buzzerTerminal to null.';

export function layOutFeed(
  block: BlockOf<'feed'>,
  context: LayoutContext,
  pointer: string,
): LayoutItem[] {
  const { model, warnings } = context;
  const { dots = 0, lines = block.dots === undefined ? 1 : 0 } = block;
  if (block.to === 'label') {
    if (model.has('feedToLabelStart')) {
      return [{ type: 'label', commands: [{ name: 'feedToLabelStart', label: 'unused' }] }];
    }
    warnings.add('no-labels', pointer, `${model.profile.name} cannot find labels or black marks.`);
  }
  if (!block.reverse) {
    const { lineSpacing } = model.profile;
    const whole = model.has('feed') ? 0 : Math.floor(dots / lineSpacing);
    return [{ type: 'feed', lines: lines + whole, dots: dots - whole * lineSpacing }];
  }
  if (!model.has('reverseFeed')) {
    warnings.add('no-reverse-feed', pointer, `${model.profile.name} cannot feed backwards.`);
    return [];
  }
  const units = model.down(lines * model.profile.lineSpacing + dots);
  // Much more would pull the paper out from under the head.
  if (units > 0xff) warnings.add('no-reverse-feed', pointer, 'It was cut short at 255 units.');
  return [{ type: 'reverse', commands: [{ name: 'reverseFeed', units: Math.min(units, 0xff) }] }];
}

export function layOutCut(
  { mode }: BlockOf<'cut'>,
  context: LayoutContext,
  pointer: string,
): LayoutItem[] {
  const { profile } = context.model;
  const commands = cutCommands(profile, mode ?? 'partial');
  if (commands) return [{ type: 'cut', commands }];
  const message = `${profile.name} has no cutter; the ticket is fed to the tear bar.`;
  context.warnings.add('no-cutter', pointer, message);
  return [{ type: 'cut', commands: feedCommands(profile, profile.cutter.distance) }];
}

export function layOutDrawer(
  block: BlockOf<'drawer'>,
  context: LayoutContext,
  pointer: string,
): LayoutItem[] {
  const { profile } = context.model;
  const { pin = 2, pulseMs } = block;
  const command = drawerCommand(profile, pin);
  if (!command) {
    const cause = profile.buzzerTerminal ? BUZZER_ADVICE : '';
    const message = `${profile.name} has no drawer on pin ${pin}.${cause}`;
    context.warnings.add('no-drawer', pointer, message);
    return [];
  }
  if (command.name === 'pulse' && pulseMs) command.on = Math.round(pulseMs / PULSE_UNIT_MS);
  return [{ type: 'drawer', commands: [command] }];
}

export function layOutBeep(
  block: BlockOf<'beep'>,
  context: LayoutContext,
  pointer: string,
): LayoutItem[] {
  const { profile } = context.model;
  const { times, durationMs } = block;
  const command = beepCommand(profile, times);
  if (!command) {
    context.warnings.add('no-buzzer', pointer, `${profile.name} has no buzzer.`);
    return [];
  }
  if (command.name === 'beep' && durationMs)
    command.duration = Math.round(durationMs / BEEP_UNIT_MS);
  return [{ type: 'beep', commands: [command] }];
}
