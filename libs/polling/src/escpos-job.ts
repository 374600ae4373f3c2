/** ESC/POS for a printer whose own web service sends it on, and reads its status meanwhile. */
import { checkpoint } from '@tearbar/checkpoint';
import { type Command, commandsIn, encode, withEveryCommand } from '@tearbar/escpos';
import { dialectOf, type Profile } from '@tearbar/profiles';

/** These ask for status, change how it is sent, or throw away what the service has added. */
const LEFT_OUT = new Set<Command['name']>([
  ...(['realtimeStatus', 'transmitStatus', 'automaticStatus', 'transmitId'] as const),
  ...(['processId', 'qrMeasure', 'recover', 'clearBuffer'] as const),
]);

const COMMANDS_BETWEEN_CHECKPOINTS = 4096;

/** Leaves out all that would upset the service's status. A reset would, so it is spelled out. */
export function forServerDirectPrint(job: Uint8Array, profile: Profile): Uint8Array {
  const defaults = defaultsOf(profile);
  const parts: Uint8Array[] = [];
  let [kept, count] = [0, 0];
  for (const { command, offset, length } of commandsIn(job, withEveryCommand(dialectOf(profile)))) {
    if (++count % COMMANDS_BETWEEN_CHECKPOINTS === 0) checkpoint();
    const resets = command.name === 'initialize';
    if (!resets && !LEFT_OUT.has(command.name)) continue;
    // Of several resets in a row, one is enough.
    if (offset > kept) parts.push(job.subarray(kept, offset));
    if (resets && parts.at(-1) !== defaults) parts.push(defaults);
    kept = offset + length;
  }
  return Buffer.concat([...parts, job.subarray(kept)]);
}

/** The modes that one ticket may leave to the next, each set as it is after `ESC @`. */
function defaultsOf(profile: Profile): Uint8Array {
  const dialect = dialectOf(profile);
  const { encodings, onAtPowerUp } = profile.doubleByte;
  const startsDoubleByte = onAtPowerUp && encodings[0] !== 'shift_jis';
  const commands: Command[] = [
    { name: 'standardMode' },
    { name: 'motionUnits', across: 0, down: 0 },
    { name: 'printMode' },
    { name: 'size', width: 1, height: 1 },
    { name: 'doubleStrike', on: false },
    { name: 'invert', on: false },
    { name: 'upsideDown', on: false },
    { name: 'rotate', turns: 0 },
    { name: 'smoothing', on: false },
    { name: 'color', color: 'black' },
    { name: 'characterSpacing', units: 0 },
    { name: 'codePage', page: 0 },
    { name: 'internationalSet', set: 0 },
    { name: 'userCharacters', on: false },
    { name: 'doubleByteMode' },
    { name: startsDoubleByte ? 'doubleByteOn' : 'doubleByteOff' },
    { name: 'defaultLineSpacing' },
    { name: 'align', align: 'left' },
    { name: 'leftMargin', units: 0 },
    // A printer cuts this down to the width that it has.
    { name: 'printWidth', units: 0xffff },
    { name: 'hriPosition', position: 'none' },
  ];
  return encode(
    commands.filter(({ name }) => (dialect.commands as ReadonlySet<string>).has(name)),
    dialect,
  );
}
