import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyRequest } from 'fastify';
import { ACCESS_RULE, type AccessRule, SUMMARY } from '../http/access-rule';
import { Problem } from '../http/problem';

declare module 'fastify' {
  interface FastifyRequest {
    access?: AccessRule;
    summary?: string;
  }
}

/** Lets nobody into a route that has no access rule. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(private readonly reflector: Reflector) {}

  canActivate(context: ExecutionContext): boolean {
    const access =
      this.reflector.get<AccessRule | undefined>(ACCESS_RULE, context.getHandler()) ?? [];
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const { caller } = request;
    request.access = access;
    request.summary = this.reflector.get<string | undefined>(SUMMARY, context.getHandler());
    if (access === 'open' || access.some((scope) => caller?.has(scope))) return true;
    if (caller?.user)
      throw new Problem(403, 'forbidden', `The role ${caller.user.role} does not allow this.`);
    throw new Problem(403, 'forbidden', `This needs a key with the scope ${access.join(' or ')}.`);
  }
}
