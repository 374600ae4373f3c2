import 'reflect-metadata';
import type { Type } from '@nestjs/common';
import { expect, test } from 'vitest';
import { ApiModule } from './api.module';
import { DemoModule } from './demo/demo.module';
import { ACCESS_RULE, type AccessRule } from './http/access-rule';

const pathsOf = (target: object): string[] => [Reflect.getMetadata('path', target) ?? []].flat();

const controllersOf = (module: Type): Type[] => [
  ...(Reflect.getMetadata('controllers', module) ?? []),
  ...(Reflect.getMetadata('imports', module) ?? []).flatMap(controllersOf),
];
const controllers = [ApiModule, DemoModule].flatMap(controllersOf);
const routes = controllers.flatMap((controller) =>
  Object.values(Object.getOwnPropertyDescriptors(controller.prototype))
    .flatMap(({ value }) => (typeof value === 'function' && value !== controller ? value : []))
    .flatMap((handler: object) =>
      pathsOf(handler).map((path) => ({
        path: `/${pathsOf(controller)[0]}/${path}`.replace(/\/+/g, '/').replace(/(.)\/$/, '$1'),
        access: Reflect.getMetadata(ACCESS_RULE, handler) as AccessRule | undefined,
      })),
    ),
);
const where = (holds: (route: (typeof routes)[number]) => boolean): string[] =>
  [...new Set(routes.filter(holds).map(({ path }) => path))].sort();

test('every route has an access rule', () => {
  expect(where(() => true)).toEqual(expect.arrayContaining(['/healthz', '/v1/jobs/:id/cancel']));
  expect(where(({ access }) => !access?.length)).toEqual([]);
});

test('under /v1, only the routes that check credentials of their own are open', () => {
  const open = where(({ path, access }) => path.startsWith('/v1') && access === 'open');
  expect(open).toEqual(['/v1/enrolment', '/v1/session']);
});
