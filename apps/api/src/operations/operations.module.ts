import { Module } from '@nestjs/common';
import { Audit } from './audit';
import { OperationsController } from './operations.controller';

@Module({
  controllers: [OperationsController],
  providers: [Audit],
})
export class OperationsModule {}
