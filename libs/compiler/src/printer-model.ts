import type { CommandName, Dialect } from '@tearbar/escpos';
import {
  builtInProfiles,
  dialectOf,
  dpiDownOf,
  parseProfile,
  printsRed,
  type Profile,
  ProfileError,
  profileNamed,
} from '@tearbar/profiles';
import { refuse } from './errors';
import { PictureGrid } from './picture-grid';
import { Repertoire } from './text/repertoire';

const MADE_BY_PRINTER: CommandName[] = ['barcode', 'qrPrint', 'symbolPrint', 'printLogo'];

/** A profile, with what the compiler works out from it once. */
export class PrinterModel {
  readonly dialect: Dialect;
  readonly grid: PictureGrid;
  readonly printsRed: boolean;
  /** The paper's width in whole characters of font A, so that all text has one right edge. */
  readonly textWidth: number;

  constructor(
    readonly profile: Profile,
    readonly repertoire = new Repertoire(profile),
  ) {
    this.dialect = dialectOf(profile);
    this.grid = new PictureGrid(profile);
    this.printsRed = printsRed(profile);
    this.textWidth = profile.width - (profile.width % profile.fonts[0].width);
  }

  has(command: CommandName): boolean {
    return this.dialect.commands.has(command);
  }

  /** For a block in this font: more than `textWidth`, if the odd dots give it another column. */
  textWidthIn(font: number): number {
    const { width, fonts } = this.profile;
    const cell = fonts[font];
    return cell ? Math.max(this.textWidth, width - (width % cell.width)) : this.textWidth;
  }

  /** The same model with paper of another width, and with no codes or logos of its own. */
  drawnWithin(width: number): PrinterModel {
    const commands = this.profile.commands.filter((name) => !MADE_BY_PRINTER.includes(name));
    return new PrinterModel({ ...this.profile, width, commands }, this.repertoire);
  }

  /** Dots as horizontal motion units. */
  across(dots: number): number {
    return Math.ceil((dots * this.profile.motionUnits.across) / this.profile.dpi);
  }

  /** Dots as vertical motion units. */
  down(dots: number): number {
    return Math.ceil((dots * this.profile.motionUnits.down) / dpiDownOf(this.profile));
  }
}

const MAX_CACHED_MODELS = 256;

/** By id, or by JSON: a printer with overrides comes as a new but equal object for each job. */
const models = new Map<string, PrinterModel>();

export function modelOf(profile: string | Profile): PrinterModel {
  const key =
    typeof profile === 'string'
      ? profile
      : builtInProfiles.includes(profile)
        ? profile.id
        : JSON.stringify(profile);
  let model = models.get(key);
  if (!model) {
    model = new PrinterModel(typeof profile === 'object' ? checked(profile) : builtIn(profile));
    if (models.size >= MAX_CACHED_MODELS) models.clear();
    models.set(key, model);
  }
  return model;
}

function builtIn(id: string): Profile {
  const known = builtInProfiles.map((profile) => profile.id).join(', ');
  const message = `There is no profile ${JSON.stringify(id)}. The built-in ones are ${known}.`;
  return profileNamed(id, builtInProfiles) ?? refuse('unknown-profile', '', message);
}

function checked(profile: Profile): Profile {
  try {
    return parseProfile(profile);
  } catch (error) {
    if (error instanceof ProfileError) refuse('invalid-profile', '', error.message);
    throw error;
  }
}
