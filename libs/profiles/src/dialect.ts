import { type CommandName, type Dialect, type Symbology, symbologyNumbers } from '@tearbar/escpos';
import type { Profile } from './schema';

function statusCommands({ status }: Profile): CommandName[] {
  const has: [CommandName, boolean][] = [
    ['automaticStatus', status.asb !== 0],
    ['realtimeStatus', status.realtime],
    ['transmitStatus', status.confirmation !== 'none'],
    ['processId', status.confirmation === 'process-id'],
    ['clearBuffer', status.clearBuffer],
    ['stopSensors', status.stopAtPaperEnd !== null],
  ];
  return has.filter(([, present]) => present).map(([name]) => name);
}

function barcodeNumbers({ barcode }: Profile): Map<number, Symbology> {
  const numbers = symbologyNumbers(barcode.symbologies);
  for (const [number, symbology] of Object.entries(barcode.aliases)) {
    numbers.set(Number(number), symbology);
  }
  return numbers;
}

function limitsOf(profile: Profile): Dialect['limits'] {
  const { text, tabs, images, storedLogos, cutter, drawer, status, fonts } = profile;
  const upTo = (max: number, min = 0): { min: number; max: number } => ({ min, max });
  const font = upTo(fonts.length - 1);
  return {
    font: { font },
    hriFont: { font },
    rotate: { turns: upTo(text.maxTurns) },
    internationalSet: { set: upTo(text.lastInternationalSet) },
    codePage: {
      page: Object.keys({ ...profile.codePages, ...profile.doubtfulCodePages }).map(Number),
    },
    defineCharacters: { width: upTo(Math.max(...fonts.map(({ width }) => width))) },
    doubleByteSystem: { system: upTo(Math.max(0, ...Object.values(profile.doubleByte.systems))) },
    tabStops: { count: upTo(tabs.maxStops), stop: upTo(tabs.lastStop, 1) },
    columnImage: { width: upTo(images.columnMaxWidth, 1), dots: images.coarse ? [8] : [8, 24] },
    rasterImage: {
      widthBytes: upTo(images.rasterMaxWidthBytes, 1),
      height: upTo(images.rasterMaxHeight, 1),
    },
    defineImage: { blocks: upTo(images.downloadMaxBlocks, 1) },
    defineLogos: {
      count: upTo(255, storedLogos?.erasable ? 0 : 1),
      'total bytes': upTo(storedLogos?.capacity ?? 0),
    },
    barcodeWidth: { dots: upTo(6, profile.barcode.minModule) },
    cut: { mode: cutter.modes },
    feedAndCut: { mode: cutter.modes },
    pulse: { pin: drawer.pins, on: upTo(255, drawer.offCoversOn ? 1 : 0) },
    realtimePulse: { pin: drawer.pins },
    realtimeStatus: { kind: upTo(status.realtimeHolder ? 5 : 4, 1) },
    transmitStatus: { kind: upTo(status.drawerStatus ? 2 : 1, 1) },
  };
}

const dialects = new WeakMap<Profile, Dialect>();

/** What the encoder and parser need of a profile. Cached for each profile object. */
export function dialectOf(profile: Profile): Dialect {
  let dialect = dialects.get(profile);
  if (!dialect) {
    dialect = {
      name: profile.id,
      commands: new Set([...profile.commands, ...statusCommands(profile)]),
      tolerated: new Set(profile.tolerated),
      limits: limitsOf(profile),
      printModeBits: profile.text.printModeBits,
      thickUnderline: profile.text.thickUnderline,
      pulseOffCoversOn: profile.drawer.offCoversOn,
      symbologies: barcodeNumbers(profile),
      code128: profile.barcode.code128,
      shortUpcE: profile.barcode.shortUpcE,
    };
    dialects.set(profile, dialect);
  }
  return dialect;
}
