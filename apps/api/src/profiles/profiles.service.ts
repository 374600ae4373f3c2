import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { PrinterRepository } from '@tearbar/fleet';
import { findProfile, type Profile, ProfileError, searchProfiles } from '@tearbar/profiles';
import { WorkerPool } from '@tearbar/workers';
import { mapCompileErrors, mapWriteErrors } from '../http/error-mapping';
import { type Page, page, readInPages } from '../http/paging';
import { invalid, notFound, Problem } from '../http/problem';
import { PrintersService } from '../printers/printers.service';
import type { ImportedProfile, ProfileFile, ProfileImport, ProfileQuery } from './profile.schemas';

const IN_WORKER = { owner: 'profiles', errors: [ProfileError] };

/** The built-in printer models, and those that users add. */
@Injectable()
export class ProfilesService {
  constructor(
    private readonly database: Database,
    private readonly printerRepository: PrinterRepository,
    private readonly printers: PrintersService,
    private readonly workers: WorkerPool,
  ) {}

  async create(file: ProfileFile): Promise<Profile> {
    return this.add(await this.check(file));
  }

  async import(request: ProfileImport): Promise<ImportedProfile> {
    const { profile, warnings } = await mapCompileErrors('', () =>
      this.workers.run('importProfile', request, IN_WORKER),
    );
    return {
      profile: await this.add({ ...profile, id: request.id ?? profile.id }),
      warnings: warnings.map((message) => ({ message })),
    };
  }

  async list({ search, ...query }: ProfileQuery): Promise<Page<Profile>> {
    const profiles = await this.printerRepository.profiles();
    if (search) return { data: searchProfiles(search, profiles).slice(0, query.limit), next: null };
    return page(
      profiles.filter(({ id }) => id > (query.cursor ?? '')).sort((a, b) => (a.id < b.id ? -1 : 1)),
      query,
    );
  }

  async read(id: string): Promise<Profile> {
    return (await this.printerRepository.profileNamed(id)) ?? notFound('profile', id);
  }

  async replace(id: string, file: ProfileFile): Promise<Profile> {
    await this.requireAdded(id);
    if (file.id !== id) throw invalid('invalid-body', '/id', `It must stay "${id}".`);
    const { prisma } = this.database;
    const select = {
      id: true,
      agentId: true,
      overrides: true,
      agent: { select: { online: true } },
    };
    const printers = await readInPages(({ after, window }) =>
      prisma.printer.findMany({ where: { ...after, profile: id }, select, ...window }),
    );
    const overrides = new Set(printers.map((printer) => JSON.stringify(printer.overrides)));
    const definition = await this.check(file, [...overrides]);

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
    await this.requireAdded(id);
    const { prisma } = this.database;
    const printer = await prisma.printer.findFirst({ where: { profile: id } });
    if (printer) throw new Problem(409, 'in-use', `Printer "${printer.id}" uses this profile.`);
    await mapWriteErrors('profile', id, prisma.customProfile.delete({ where: { id } }));
  }

  /** A profile that was added before a built-in one took its id is still its owner's to change. */
  private async requireAdded(id: string): Promise<void> {
    if ((await this.printerRepository.findProfile(id)) === findProfile(id)) refuseBuiltIn(id);
  }

  private check(file: ProfileFile, overrides?: string[]): Promise<Profile> {
    return mapCompileErrors('', () =>
      this.workers.run('checkProfile', { file, overrides }, IN_WORKER),
    );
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
