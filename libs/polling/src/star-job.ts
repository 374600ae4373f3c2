/** The forms in which a job of Star commands goes to a CloudPRNT printer. */
import type { Profile } from '@tearbar/profiles';
import {
  isStatusCommand,
  starBytes,
  type StarCommand,
  starCommandsIn,
  StarReading,
} from '@tearbar/star';

export const PNG = 'image/png';
const STARPRNT = 'application/vnd.star.starprnt';
const OTHER_COMMANDS: Partial<Record<string, string>> = {
  'star-line': 'application/vnd.star.line',
  'star-graphic': 'application/vnd.star.raster',
};
/** What a StarPRNT model takes. The interface cards of the others take 2 MB. */
const LARGEST_STARPRNT = 512_000;

/** The commands that a picture and its headers can stand for. */
const PICTURE_COMMANDS = new Set<StarCommand['name']>([
  ...(['initialize', 'feed', 'pulseLength', 'drawer1', 'enterGraphics', 'pageLength'] as const),
  ...(['raster', 'row', 'skipRows', 'cut', 'endMode', 'leaveGraphics'] as const),
]);
/** Eight metres. Blank paper costs the commands next to nothing, and a picture as much as any other. */
const TALLEST_PICTURE = 64_000;

/** The printer picks one. Its own commands come first, as they need no decoding. */
export function mediaTypesOf(job: Uint8Array, { language, width }: Profile): string[] {
  const commands = OTHER_COMMANDS[language ?? ''] ?? STARPRNT;
  if (!isOnePicture(job, width)) return [commands];
  return commands === STARPRNT && job.length > LARGEST_STARPRNT ? [PNG] : [commands, PNG];
}

/** A picture has one cut, at its end, and cannot name the terminal of a buzzer or a second drawer. */
function isOnePicture(job: Uint8Array, width: number): boolean {
  const reading = new StarReading(width);
  let [height, isCut] = [0, false];
  for (const { command } of starCommandsIn(job)) {
    const { dots, cut } = reading.follow(command);
    if (!PICTURE_COMMANDS.has(command.name) || (isCut && (dots > 0 || cut))) return false;
    height += dots;
    isCut ||= cut !== undefined;
  }
  return height > 0 && height <= TALLEST_PICTURE;
}

/** Leaves out all that would upset the printer's own status. A reset would, so it is spelled out. */
export function forCloudPrnt(job: Uint8Array, profile: Profile): Uint8Array {
  const defaults = defaultsOf(profile);
  const parts: Uint8Array[] = [];
  let kept = 0;
  for (const { command, offset, length } of starCommandsIn(job)) {
    const resets = command.name === 'initialize';
    if (!resets && !isStatusCommand(command)) continue;
    if (offset > kept) parts.push(job.subarray(kept, offset));
    if (resets && parts.at(-1) !== defaults) parts.push(defaults);
    kept = offset + length;
  }
  return Buffer.concat([...parts, job.subarray(kept)]);
}

/** The modes that a raw job may leave to the next. Margins count in characters, so they come last. */
function defaultsOf({ language, width, fonts: [font] }: Profile): Uint8Array {
  if (language === 'star-graphic') return new Uint8Array();
  return Buffer.concat([
    ...[starBytes('font', 0), starBytes('size', 0, 0), starBytes('characterSpacing', 0)],
    ...[starBytes('boldOff'), starBytes('underline', 0), starBytes('invertOff')],
    ...[starBytes('upright'), starBytes('pitch', 1), starBytes('codePage', 0)],
    ...[starBytes('align', 0), starBytes('leftMargin', 0)],
    starBytes('rightMargin', Math.floor(width / font.width)),
  ]);
}

/** What a picture cannot say for itself. */
export const pictureHeaders = (job: {
  cuts: string[];
  drawerPulses: number;
}): Record<string, string> => ({
  'X-Star-Cut': job.cuts[0] ? `${job.cuts[0]}; feed=true` : 'none; feed=false',
  'X-Star-CashDrawer': job.drawerPulses > 0 ? 'end' : 'none',
  'X-Star-ImageDitherPattern': 'none',
});
