import { Module } from '@nestjs/common';
import { CommandRepository } from './command.repository';
import { CommandsService } from './commands.service';

@Module({ providers: [CommandsService, CommandRepository], exports: [CommandsService] })
export class CommandsModule {}
