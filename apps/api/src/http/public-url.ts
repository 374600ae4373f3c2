import { createParamDecorator } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { ApiSettings } from '../settings';

/** The scheme and host at which a request reached this server. */
export const RequestOrigin = createParamDecorator((_data, context): string => {
  const { protocol, host } = context.switchToHttp().getRequest<FastifyRequest>();
  return `${protocol}://${host}`;
});

/** What the addresses that this server hands out start with. It has no slash at its end. */
export const baseUrlOf = ({ publicUrl }: ApiSettings, requestOrigin: string): string =>
  (publicUrl ?? requestOrigin).replace(/\/+$/, '');

/** Where an agent finds the broker, if it reached this server under `hostname`. */
export function brokerUrlOf({ broker, publicUrl, tls }: ApiSettings, hostname: string): string {
  if ('url' in broker) return broker.url;
  return `${tls ? 'mqtts' : 'mqtt'}://${publicUrl ? new URL(publicUrl).hostname : hostname}:${broker.port}`;
}
