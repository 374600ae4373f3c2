import { Module } from '@nestjs/common';
import { AuditRepository } from './audit.repository';
import { AuditService } from './audit.service';
import { OperationsController } from './operations.controller';

@Module({
  controllers: [OperationsController],
  providers: [AuditService, AuditRepository],
})
export class OperationsModule {}
