import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { version } from '@tearbar/runtime';

export function describeApi(app: INestApplication): OpenAPIObject {
  const head = new DocumentBuilder()
    .setOpenAPIVersion('3.1.0')
    .setTitle('Tearbar')
    .setDescription(
      'Prints on ESC/POS receipt printers, and says whether the ticket came out.\n\n' +
        'The examples work on `tearbar demo`. Give its key under Authorize. An example that ' +
        'changes or removes a thing may need the one that adds it to be run first.',
    )
    .setVersion(version)
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'key' })
    // A route that needs no key may still take one, and the page sends it only if this says so.
    .addSecurityRequirements({})
    .addSecurityRequirements('bearer')
    .build();
  return SwaggerModule.createDocument(app, head, {
    operationIdFactory: (controller, method) =>
      `${controller.replace(/Controller$/, '')}_${method}`,
  });
}

/** `/openapi.json`, and a page at `/docs` whose files all come from this server. */
export function serveOpenApi(
  app: INestApplication,
  complete: (description: OpenAPIObject) => OpenAPIObject,
): void {
  SwaggerModule.setup('docs', app, () => complete(describeApi(app)), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'Tearbar API',
    customCss: '.topbar { display: none }',
    swaggerOptions: { validatorUrl: null },
  });
}
