import type { OpenAPIObject } from '@nestjs/swagger';
import { DEMO_IDS, type Example, examples } from './examples';

interface Parameter {
  name: string;
  in: string;
  description?: string;
  example?: string;
}

interface Operation {
  description?: string;
  parameters?: Parameter[];
  requestBody?: { content: Record<string, { example?: unknown }> };
}

/** Puts each route's example into the API's description. */
export function withExamples(description: OpenAPIObject): OpenAPIObject {
  for (const [path, operations] of Object.entries(description.paths)) {
    for (const [method, operation] of Object.entries(operations as Record<string, Operation>)) {
      const example = examples[`${method.toUpperCase()} ${path}`] ?? {};
      for (const parameter of operation.parameters ?? []) fillIn(parameter, path, example);
      for (const content of Object.values(operation.requestBody?.content ?? {}))
        content.example = example.body;
      if (example.note)
        operation.description = `${example.note}\n\n${operation.description ?? ''}`.trim();
    }
  }
  return description;
}

/** The server makes up some ids, so no example can know them. Those name the list that has them. */
function fillIn(parameter: Parameter, path: string, { parameters }: Example): void {
  parameter.example = parameters?.[parameter.name];
  if (parameter.in !== 'path' || parameter.example) return;
  const list = path.slice(0, path.indexOf(`/{${parameter.name}}`));
  parameter.example = DEMO_IDS[list.slice(list.lastIndexOf('/') + 1)];
  parameter.description ??= `One of those in \`GET ${list}\`.`;
}
