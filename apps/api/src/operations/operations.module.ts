import { Module } from '@nestjs/common';
import { AuditService } from './audit.service';
import { OperationsController } from './operations.controller';

@Module({
  controllers: [OperationsController],
  providers: [AuditService],
})
export class OperationsModule {}
