import type { Provider, Type } from '@nestjs/common';

/** A group of routes and what serves them. Any feature may inject any other's providers. */
export interface Feature {
  controllers: Type[];
  providers: Provider[];
}
