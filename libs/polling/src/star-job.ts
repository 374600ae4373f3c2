/** The forms in which a job of Star commands goes to a CloudPRNT printer. */
import type { Profile } from '@tearbar/profiles';
import { decimal, type StarCommand, starCommandsIn } from '@tearbar/star';

export const PNG = 'image/png';
const STARPRNT = 'application/vnd.star.starprnt';
const OTHER_COMMANDS: Partial<Record<string, string>> = {
  'star-line': 'application/vnd.star.line',
  'star-graphic': 'application/vnd.star.raster',
};
/** What a StarPRNT model takes. The interface cards of the others take 2 MB. */
const LARGEST_STARPRNT = 512_000;

/** The commands of a job that a picture and its headers can stand for, but for its dots and its cut. */
const PICTURE_COMMANDS = new Set<StarCommand['name']>([
  ...(['initialize', 'feed', 'pulseLength', 'drawer1', 'enterGraphics', 'pageLength'] as const),
  ...(['skipRows', 'endMode', 'leaveGraphics'] as const),
]);
/** The `n` of `ESC * r E` that ends a page with no cut. */
const NO_CUT = 1;

/** The better type first. A picture reaches every model, and is smaller. */
export function mediaTypesOf(job: Uint8Array, { language }: Profile): string[] {
  const commands = OTHER_COMMANDS[language ?? ''] ?? STARPRNT;
  if (!isOnePicture(job)) return [commands];
  return commands === STARPRNT && job.length > LARGEST_STARPRNT ? [PNG] : [commands, PNG];
}

/** A picture has one cut, at its end, and cannot name the terminal of a buzzer or a second drawer. */
function isOnePicture(job: Uint8Array): boolean {
  let [hasDots, isCut] = [false, false];
  for (const { command } of starCommandsIn(job)) {
    const { name, data } = command;
    const isDots = name === 'raster' || name === 'row';
    const cuts = name === 'cut' || (name === 'endMode' && decimal(data) !== NO_CUT);
    if (isDots || cuts ? isCut : !PICTURE_COMMANDS.has(name)) return false;
    hasDots ||= isDots;
    isCut ||= cuts;
  }
  return hasDots;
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
