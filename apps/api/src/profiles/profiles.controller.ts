import { Body, Controller, Delete, Get, Post, Put, Query } from '@nestjs/common';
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
  profileSchema,
} from '@tearbar/profiles';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { type Caller, CurrentCaller } from '../access/caller';
import { pageById, type Page, page, pageOf, type PageQuery, pageQuery } from '../http/paging';
import { invalid, notFound, Problem } from '../http/problem';
import { Id, Route } from '../http/route';
import { mapCompileErrors, mapWriteErrors } from '../http/error-mapping';
import { singleLine } from '../http/validation';
import { WITH_AGENT } from '../printers/printer.schemas';
import { PrintersService } from '../printers/printers.service';

const profileFile = z
  .looseObject({ id: idSchema, extends: idSchema.optional() })
  .describe(
    'A whole profile, or the fields in which it differs from the built-in one that it extends.',
  );
const importRequest = z.strictObject({
  capabilities: z
    .looseObject({})
    .describe('The contents of an escpos-printer-db `capabilities.json`.'),
  model: singleLine(),
  id: idSchema.optional(),
});
const imported = z.object({
  profile: profileSchema,
  warnings: z.array(z.object({ message: z.string() })),
});
type ProfileFile = z.infer<typeof profileFile>;

@Controller('v1/profiles')
export class ProfilesController {
  constructor(
    private readonly database: Database,
    private readonly printerRepository: PrinterRepository,
    private readonly printers: PrintersService,
  ) {}

  @Post()
  @Route('Add a printer model', { access: ['admin'], answers: profileSchema, status: 201 })
  async create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: profileFile }) file: ProfileFile,
  ): Promise<Profile> {
    caller.requireAllStores();
    return this.add(await mapCompileErrors('', () => parseProfile(file)));
  }

  @Post('import')
  @Route('Add a printer model from escpos-printer-db', {
    access: ['admin'],
    answers: imported,
    status: 201,
  })
  async import(
    @CurrentCaller() caller: Caller,
    @Body({ schema: importRequest }) request: z.infer<typeof importRequest>,
  ): Promise<z.infer<typeof imported>> {
    caller.requireAllStores();
    const { profile, warnings } = await mapCompileErrors('', () =>
      importCapabilities(request.capabilities, request.model),
    );
    return {
      profile: await this.add({ ...profile, id: request.id ?? profile.id }),
      warnings: warnings.map((message) => ({ message })),
    };
  }

  @Get()
  @Route('List printer models', { access: ['read'], answers: pageOf(profileSchema) })
  async list(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<Profile>> {
    const { after, window } = pageById(query);
    const custom = await this.database.prisma.customProfile.findMany({ where: after, ...window });
    const profiles = [...builtInProfiles, ...custom.map(({ definition }) => definition as Profile)];
    return page(
      profiles.filter(({ id }) => id > (query.cursor ?? '')).sort((a, b) => (a.id < b.id ? -1 : 1)),
      query,
    );
  }

  @Get(':id')
  @Route('Read a printer model', { access: ['read'], answers: profileSchema })
  async read(@Id() id: string): Promise<Profile> {
    return (await this.printerRepository.findProfile(id)) ?? notFound('profile', id);
  }

  @Put(':id')
  @Route('Replace a printer model that you added', { access: ['admin'], answers: profileSchema })
  async put(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: profileFile }) file: ProfileFile,
  ): Promise<Profile> {
    caller.requireAllStores();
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

  @Delete(':id')
  @Route('Remove a printer model that no printer uses', { access: ['admin'] })
  async remove(@CurrentCaller() caller: Caller, @Id() id: string): Promise<void> {
    caller.requireAllStores();
    refuseBuiltIn(id);
    const { prisma } = this.database;
    const user = await prisma.printer.findFirst({ where: { profile: id } });
    if (user) throw new Problem(409, 'in-use', `Printer "${user.id}" uses this profile.`);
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
