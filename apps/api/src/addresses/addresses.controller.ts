import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { z } from 'zod';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf, type PageQuery, uuidPageQuery } from '../http/paging';
import { RequestOrigin } from '../http/public-url';
import { Id, Route } from '../http/route';
import {
  addressSchema,
  type AddressView,
  type CreatedAddress,
  createdAddress,
  type NewAddress,
  newAddress,
} from './address.schemas';
import { AddressesService } from './addresses.service';

@Controller('v1/printers/:id/addresses')
export class AddressesController {
  constructor(private readonly addresses: AddressesService) {}

  @Post()
  @Route('Make a secret address at which an existing app prints to this printer', {
    access: ['admin'],
    answers: createdAddress,
    status: 201,
  })
  create(
    @CurrentCaller() caller: Caller,
    @Id() printer: string,
    @Body({ schema: newAddress }) body: NewAddress,
    @RequestOrigin() origin: string,
  ): Promise<CreatedAddress> {
    return this.addresses.create(caller, printer, body, origin);
  }

  @Get()
  @Route("List a printer's addresses", { access: ['admin'], answers: pageOf(addressSchema) })
  list(
    @CurrentCaller() caller: Caller,
    @Id() printer: string,
    @Query({ schema: uuidPageQuery }) query: PageQuery,
  ): Promise<Page<AddressView>> {
    return this.addresses.list(caller, printer, query);
  }

  @Delete(':address')
  @Route('Revoke an address', { access: ['admin'] })
  remove(
    @CurrentCaller() caller: Caller,
    @Id() printer: string,
    @Param('address', { schema: z.uuid().toLowerCase() }) address: string,
  ): Promise<void> {
    return this.addresses.remove(caller, printer, address);
  }
}
