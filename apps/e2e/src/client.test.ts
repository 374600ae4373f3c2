import { join } from 'node:path';
import openapiTypes, { astToString } from 'openapi-typescript';
import { format, resolveConfig } from 'prettier';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { Deployment, type Json, root } from './harness';

let deployment, api;
beforeAll(async () => {
  deployment = await Deployment.start();
  ({ api } = deployment);
});
afterAll(() => deployment.stop());

it("has the types of the server's description (if not: npm run client:types)", async () => {
  const description = await api.get('/openapi.json');
  const idempotent = Object.entries<Json>(description.paths).flatMap(([path, methods]) =>
    Object.entries<Json>(methods)
      .filter(([, { parameters = [] }]) =>
        parameters.some(({ name }) => name === 'Idempotency-Key'),
      )
      .map(([method]) => `${method.toUpperCase()} ${path}`),
  );
  const source = `// Generated from the OpenAPI description by \`npm run client:types\`.
    /* eslint-disable */
    ${astToString(await openapiTypes(description, { alphabetize: true, defaultNonNullable: false }))}
    export const idempotentRoutes: string[] = ${JSON.stringify(idempotent.sort())};`;
  const filepath = join(root, 'libs/client/src/schema.ts');
  const formatted = await format(source, { ...(await resolveConfig(filepath)), filepath });
  await expect(formatted).toMatchFileSnapshot(filepath);
});
