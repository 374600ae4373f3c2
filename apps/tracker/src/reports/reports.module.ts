import { Module } from '@nestjs/common';
import { ReportSweep } from './report-sweep';
import { WeeklyReportService } from './weekly-report.service';

@Module({ providers: [ReportSweep, WeeklyReportService] })
export class ReportsModule {}
