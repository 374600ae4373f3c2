import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { PrinterRepository } from '@tearbar/fleet';
import {
  applyOverrides,
  builtInProfiles,
  findProfile,
  importCapabilities,
  parseProfile,
  type Profile,
  type ProfileOverrides,
} from '@tearbar/profiles';
import { mapCompileErrors, mapWriteErrors } from '../http/error-mapping';
import { type Page, page, pageById, type PageQuery } from '../http/paging';
import { invalid, notFound, Problem } from '../http/problem';
import { WITH_AGENT } from '../printers/printer.schemas';
import { PrintersService } from '../printers/printers.service';
import type { ImportedProfile, ProfileFile, ProfileImport } from './profile.schemas';

/** The built-in printer models, and those that users add. */
@Injectable()
export class ProfilesService {
  constructor(
    private readonly database: Database,
    private readonly printerRepository: PrinterRepository,
    private readonly printers: PrintersService,
  ) {}

  async create(file: ProfileFile): Promise<Profile> {
    return this.add(await mapCompileErrors('', () => parseProfile(file)));
  }

  async import(request: ProfileImport): Promise<ImportedProfile> {
    const { profile, warnings } = await mapCompileErrors('', () =>
      importCapabilities(request.capabilities, request.model),
    );
    return {
      profile: await this.add({ ...profile, id: request.id ?? profile.id }),
      warnings: warnings.map((message) => ({ message })),
    };
  }

  async list(query: PageQuery): Promise<Page<Profile>> {
    const { after, window } = pageById(query);
    const custom = await this.database.prisma.customProfile.findMany({ where: after, ...window });
    const profiles = [...builtInProfiles, ...custom.map(({ definition }) => definition as Profile)];
    return page(
      profiles.filter(({ id }) => id > (query.cursor ?? '')).sort((a, b) => (a.id < b.id ? -1 : 1)),
      query,
    );
  }

  async read(id: string): Promise<Profile> {
    return (await this.printerRepository.findProfile(id)) ?? notFound('profile', id);
  }

  async replace(id: string, file: ProfileFile): Promise<Profile> {
    refuseBuiltIn(id);
    if (file.id !== id) throw invalid('invalid-body', '/id', `It must stay "${id}".`);
    const { prisma } = this.database;
    const definition = await mapCompileErrors('', () => parseProfile(file));
    const printers = await prisma.printer.findMany({ where: { profile: id }, include: WITH_AGENT });
    await mapCompileErrors('', () =>
      printers.map(({ overrides }) => applyOverrides(definition, overrides as ProfileOverrides)),
    );

    await mapWriteErrors(
      'profile',
      id,
      prisma.customProfile.update({ where: { id }, data: { definition } }),
    );
    await prisma.printer.updateMany({
      where: { profile: id },
      data: { settings: {}, logosJobId: null },
    });
    for (const printer of printers) await this.printers.recompile(printer);
    await this.printers.reconfigure(printers.map(({ agentId }) => agentId));
    return definition;
  }

  async remove(id: string): Promise<void> {
    refuseBuiltIn(id);
    const { prisma } = this.database;
    const printer = await prisma.printer.findFirst({ where: { profile: id } });
    if (printer) throw new Problem(409, 'in-use', `Printer "${printer.id}" uses this profile.`);
    await mapWriteErrors('profile', id, prisma.customProfile.delete({ where: { id } }));
  }

  private async add(definition: Profile): Promise<Profile> {
    const { id } = definition;
    refuseBuiltIn(id);
    await mapWriteErrors(
      'profile',
      id,
      this.database.prisma.customProfile.create({ data: { id, definition } }),
    );
    return definition;
  }
}

function refuseBuiltIn(id: string): void {
  if (findProfile(id))
    throw new Problem(409, 'built-in', `"${id}" is built in. Extend it under another id.`);
}
