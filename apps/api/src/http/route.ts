import { applyDecorators, HttpCode, Param, SetMetadata } from '@nestjs/common';
import { ApiBearerAuth, ApiOperation, ApiResponse } from '@nestjs/swagger';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { ACCESS_RULE, type AccessRule, SUMMARY } from './access-rule';
import { problemSchema } from './problem';

interface RouteOptions {
  access: AccessRule;
  /** The schema of a JSON answer, or the media type of another. */
  answers?: z.ZodType | string;
  /** 200, or 204 for a route with no answer. */
  status?: number;
}

/** What every route states: what it does, who may call it, and what it answers. */
export function Route(
  summary: string,
  { access, answers, status = answers ? 200 : 204 }: RouteOptions,
): MethodDecorator {
  const body =
    typeof answers === 'string'
      ? { content: { [answers]: { schema: { type: 'string', format: 'binary' } } } }
      : answers && { standardSchema: answers };
  const description = access === 'open' ? undefined : `Scope: ${access.join(' or ')}.`;
  return applyDecorators(
    SetMetadata(ACCESS_RULE, access),
    SetMetadata(SUMMARY, summary),
    HttpCode(status),
    ApiOperation({ summary, description }),
    ApiResponse({ status, description: 'Success', ...body }),
    ApiResponse({
      status: 'default',
      description: 'A problem (RFC 9457)',
      standardSchema: problemSchema,
    }),
    ...(access === 'open' ? [] : [ApiBearerAuth()]),
  );
}

/** The `:id` of a route. One that could not be an id is not found. */
export const Id = (schema: z.ZodType = idSchema): ParameterDecorator => Param('id', { schema });
export const Uuid = (): ParameterDecorator => Id(z.uuid().toLowerCase());
