import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyRequest } from 'fastify';
import { Problem } from '../http/problem';
import type { Scope } from './caller';

export const ACCESS = Symbol('access');

/** The scopes of which a key needs one, or `open` for a route that takes no key. */
export type Access = Scope[] | 'open';

declare module 'fastify' {
  interface FastifyRequest {
    access?: Access;
  }
}

/** Lets nobody into a route that has no access rule. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(private readonly reflector: Reflector) {}

  canActivate(context: ExecutionContext): boolean {
    const access = this.reflector.get<Access | undefined>(ACCESS, context.getHandler()) ?? [];
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const { caller } = request;
    request.access = access;
    if (access === 'open' || access.some((scope) => caller?.has(scope))) return true;
    throw new Problem(403, 'forbidden', `This needs a key with the scope ${access.join(' or ')}.`);
  }
}
