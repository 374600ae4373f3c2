import { type DynamicModule, type LoggerService, Module, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { type Log, messageOf } from '@tearbar/runtime';
import type { Services } from './services';

/** The injection token of the log. Every other service is injected by its class. */
export const LOG = Symbol('log');

@Module({})
export class ServicesModule {
  /** Offers the process's services, and a role's settings objects, to every module of that role. */
  static of({ log, ...services }: Services, ...settings: object[]): DynamicModule {
    const providers = [
      { provide: LOG, useValue: log },
      ...[...Object.values(services), ...settings].map((useValue) => ({
        provide: useValue.constructor,
        useValue,
      })),
    ];
    return { module: ServicesModule, global: true, providers, exports: providers };
  }
}

/** Passes on Nest's warnings and errors, and drops its start-up chatter. */
export class FrameworkLog implements LoggerService {
  constructor(private readonly target: Log) {}

  log(): void {}

  warn(message: unknown): void {
    this.target.warn(messageOf(message));
  }

  error(message: unknown): void {
    this.target.error(messageOf(message));
  }
}

/** Starts a role that serves no HTTP. Returns the way to stop it. */
export async function startRole(
  services: Services,
  module: Type,
  ...settings: object[]
): Promise<() => Promise<void>> {
  const context = await NestFactory.createApplicationContext(
    { module, imports: [ServicesModule.of(services, ...settings)] },
    { logger: new FrameworkLog(services.log), abortOnError: false },
  );
  return () => context.close();
}
