import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf, type PageQuery, uuidPageQuery } from '../http/paging';
import { baseUrlOf, RequestOrigin } from '../http/public-url';
import { Route, Uuid } from '../http/route';
import { ApiSettings } from '../settings';
import {
  type InvitedUser,
  invitedUser,
  type ListedUser,
  listedUser,
  type NewUser,
  newUser,
  type UserChange,
  userChange,
} from './user.schemas';
import { UsersService } from './users.service';

@Controller('v1/users')
export class UsersController {
  constructor(
    private readonly users: UsersService,
    private readonly settings: ApiSettings,
  ) {}

  @Post()
  @Route('Invite a user', { access: ['admin'], answers: invitedUser, status: 201 })
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newUser }) body: NewUser,
    @RequestOrigin() origin: string,
  ): Promise<InvitedUser> {
    return this.users.create(caller, body, baseUrlOf(this.settings, origin));
  }

  @Get()
  @Route('List users', { access: ['admin'], answers: pageOf(listedUser) })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: uuidPageQuery }) query: PageQuery,
  ): Promise<Page<ListedUser>> {
    return this.users.list(caller, query);
  }

  @Get(':id')
  @Route('Read a user', { access: ['admin'], answers: listedUser })
  read(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<ListedUser> {
    return this.users.read(caller, id);
  }

  @Patch(':id')
  @Route('Change a user', { access: ['admin'], answers: listedUser })
  change(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Body({ schema: userChange }) change: UserChange,
  ): Promise<ListedUser> {
    return this.users.change(caller, id, change);
  }

  @Post(':id/invitation')
  @Route('Make a new link for a user. It invites them again, or resets their password', {
    access: ['admin'],
    answers: invitedUser,
    status: 201,
  })
  invite(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @RequestOrigin() origin: string,
  ): Promise<InvitedUser> {
    return this.users.invite(caller, id, baseUrlOf(this.settings, origin));
  }

  @Delete(':id')
  @Route('Remove a user. Their sessions and streams end', { access: ['admin'] })
  remove(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<void> {
    return this.users.remove(caller, id);
  }
}
