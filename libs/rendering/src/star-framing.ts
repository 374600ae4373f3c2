/** What the agent has to know about a Star's job, and the paper that the job takes. Pure. */
import type { Rendering } from '@tearbar/jobs';
import type { Profile } from '@tearbar/profiles';
import type { Segment } from '@tearbar/protocol';
import {
  decimal,
  enterGraphics,
  isStatusCommand,
  leaveGraphics,
  type StarCommand,
  starCommandsIn,
  type StarLanguage,
  StarReading,
  starSettingBytes,
  StarWriter,
} from '@tearbar/star';
import { wholeMillimetres } from './paper-length';
import { segmentLengthOf } from './segments';

const MM_PER_INCH = 25.4;
/** How much a command that is not known is taken to leave wanting. */
const UNKNOWN_REST = 2048;

type StarProfile = Profile & { language: StarLanguage };

const base64 = (...parts: Uint8Array[]): string => Buffer.concat(parts).toString('base64');

export function frameForStar(
  bytes: Uint8Array,
  profile: StarProfile,
): Pick<Rendering, 'framing' | 'paperLength'> {
  const wanted = segmentLengthOf(bytes.length, profile);
  const reading = new StarReading(profile.width);
  const segments: Segment[] = [];
  let open: Segment = { end: 0, paper: 0 };
  let previous: StarCommand['name'] | undefined;
  let [paperMm, longestCommand, armAt] = [0, 0, 0];
  const close = (more?: Partial<Segment>): void =>
    void segments.push({ ...open, paper: wholeMillimetres(open.paper), ...more });

  for (const { command, offset, length } of starCommandsIn(bytes)) {
    const { name } = command;
    const start = segments.at(-1)?.end ?? 0;
    if (offset > start && offset + length - start > wanted && mayAsk(reading, previous, name)) {
      // ETB is not known to count in graphic mode, so the mode is left for it and entered again.
      const settings = reading.graphics && [...reading.graphics.values()].map(starSettingBytes);
      close(settings && { tail: base64(leaveGraphics('none')) });
      const band = settings && { skip: 0, head: base64(enterGraphics(), ...settings) };
      open = { end: offset, paper: 0, ...(band && { band }) };
    }
    const { dots, cut } = reading.follow(command);
    const mm =
      ((dots + (cut?.feedsToBlade ? profile.cutter.distance : 0)) * MM_PER_INCH) / profile.dpi;
    paperMm += mm;
    open.paper += mm;
    open.end = offset + length;
    if (cut) open.cuts = (open.cuts ?? 0) + 1;
    if (name === 'etb') open.inTurnRequests = (open.inTurnRequests ?? 0) + 1;
    if (isStatusCommand(command) || !reading.sure) open.disarms = true;
    if (name === 'initialize' && offset === 0) armAt = length;
    longestCommand = Math.max(longestCommand, name === 'text' ? 0 : length);
    previous = name;
  }
  close();

  const framing = {
    language: 'star' as const,
    armAt: [armAt],
    pollAt: [],
    disarms: segments.some(({ disarms }) => disarms),
    ownRealtimeRequests: 0,
    ownInTurnRequests: segments.reduce((sum, each) => sum + (each.inTurnRequests ?? 0), 0),
    restartMs: 0,
    longestCommand: Math.max(longestCommand, reading.sure ? 0 : UNKNOWN_REST),
    recovery: recoveryOf(profile),
    segments,
  };
  return { framing, paperLength: wholeMillimetres(paperMm) };
}

/** Whether an ETB may stand between two commands, and change nothing on the paper. */
function mayAsk(
  { graphics, sure, hasOpenLine }: StarReading,
  previous: StarCommand['name'] | undefined,
  next: StarCommand['name'],
): boolean {
  if (!sure) return false;
  if (!graphics)
    return (
      !hasOpenLine &&
      ['lineFeed', 'feed', 'raster', 'cut', 'leaveGraphics'].includes(previous ?? '')
    );
  // Leaving would end a page of a fixed length, and a page that gets no further row is never cut.
  const isEndless = decimal(graphics.get('pageLength')?.data ?? new Uint8Array()) === 0;
  const hasMargins = graphics.has('graphicsSideMargin') || graphics.has('graphicsTopMargin');
  return isEndless && !hasMargins && previous === 'row' && next === 'row';
}

/** Resets the printer, leaves graphic mode if it is in that, and cuts off what hangs out. */
function recoveryOf({ language, width }: StarProfile): string {
  const writer = new StarWriter(language, Math.ceil(width / 8));
  writer.cut('partial');
  return base64(writer.finish());
}
