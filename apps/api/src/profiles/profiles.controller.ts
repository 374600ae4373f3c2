import { Body, Controller, Delete, Get, Post, Put, Query } from '@nestjs/common';
import { type Profile, profileSchema } from '@tearbar/profiles';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf } from '../http/paging';
import { Id, Route } from '../http/route';
import {
  type ImportedProfile,
  importedProfile,
  type ProfileFile,
  profileFile,
  type ProfileImport,
  profileImport,
  profileName,
  type ProfileQuery,
  profileQuery,
} from './profile.schemas';
import { ProfilesService } from './profiles.service';

@Controller('v1/profiles')
export class ProfilesController {
  constructor(private readonly profiles: ProfilesService) {}

  @Post()
  @Route('Add a printer model', { access: ['admin'], answers: profileSchema, status: 201 })
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: profileFile }) file: ProfileFile,
  ): Promise<Profile> {
    caller.requireAllStores();
    return this.profiles.create(file);
  }

  @Post('import')
  @Route('Add a printer model from escpos-printer-db', {
    access: ['admin'],
    answers: importedProfile,
    status: 201,
  })
  import(
    @CurrentCaller() caller: Caller,
    @Body({ schema: profileImport }) request: ProfileImport,
  ): Promise<ImportedProfile> {
    caller.requireAllStores();
    return this.profiles.import(request);
  }

  @Get()
  @Route('List printer models', { access: ['read'], answers: pageOf(profileSchema) })
  list(@Query({ schema: profileQuery }) query: ProfileQuery): Promise<Page<Profile>> {
    return this.profiles.list(query);
  }

  @Get(':id')
  @Route('Read a printer model', { access: ['read'], answers: profileSchema })
  read(@Id(profileName) id: string): Promise<Profile> {
    return this.profiles.read(id);
  }

  @Put(':id')
  @Route('Replace a printer model that you added', { access: ['admin'], answers: profileSchema })
  put(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: profileFile }) file: ProfileFile,
  ): Promise<Profile> {
    caller.requireAllStores();
    return this.profiles.replace(id, file);
  }

  @Delete(':id')
  @Route('Remove a printer model that no printer uses', { access: ['admin'] })
  remove(@CurrentCaller() caller: Caller, @Id() id: string): Promise<void> {
    caller.requireAllStores();
    return this.profiles.remove(id);
  }
}
