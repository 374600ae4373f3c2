/** Reads the generated description, so that each route's path gives its input and its answer. */
import type { components, paths } from './schema.js';

export type Method = 'get' | 'post' | 'put' | 'patch' | 'delete';

export type PathOf<M extends Method> = {
  [P in keyof paths]: paths[P][M] extends { responses: unknown } ? P : never;
}[keyof paths];

type Field<T, Name extends string> = Name extends keyof T ? NonNullable<T[Name]> : never;
type Json<T> = Field<Field<T, 'content'>, 'application/json'>;

/** Required only if something in it is. */
type Part<Name extends string, T> = [T] extends [never]
  ? { [N in Name]?: never }
  : Record<never, never> extends T
    ? { [N in Name]?: T }
    : { [N in Name]: T };

type Operation<M extends Method, P extends keyof paths> = paths[P][M];
type Parameters<O, In extends string> = Field<Field<O, 'parameters'>, In>;
type Body<O> = [Field<O, 'requestBody'>] extends [never]
  ? never
  : [Json<Field<O, 'requestBody'>>] extends [never]
    ? Uint8Array
    : Json<Field<O, 'requestBody'>>;

export interface CallOptions {
  /** By default a new one for each call. Give your own to be safe across restarts of your app too. */
  idempotencyKey?: string;
  signal?: AbortSignal;
}

type Input<O> = CallOptions &
  Part<'path', Parameters<O, 'path'>> &
  Part<'query', Parameters<O, 'query'>> &
  Part<'body', Body<O>>;

export type Arguments<M extends Method, P extends keyof paths> =
  Record<never, never> extends Input<Operation<M, P>>
    ? [input?: Input<Operation<M, P>>]
    : [input: Input<Operation<M, P>>];

type Content<R> = R extends { content: { 'application/json': infer T } }
  ? T
  : R extends { content: object }
    ? Uint8Array
    : undefined;
type Successes<R> = R[keyof R & (200 | 201 | 202 | 204)];

export type Answer<M extends Method, P extends keyof paths> = Content<
  Successes<Field<Operation<M, P>, 'responses'>>
>;

export type Item<P extends keyof paths> =
  Answer<'get', P> extends { data: (infer T)[]; next: string | null } ? T : never;
export type ListPath = {
  [P in PathOf<'get'>]: [Item<P>] extends [never] ? never : P;
}[PathOf<'get'>];

type Schemas = components['schemas'];
export type Alert = Schemas['Alert'];
export type Job = Schemas['Job'];
export type Order = Schemas['Order'];
export type Printer = Schemas['Printer'];
export type Problem = Schemas['Problem'];
export type TearbarEvent = Schemas['Event'];
export type NewJob = Body<Operation<'post', '/v1/jobs'>>;
export type NewOrder = Body<Operation<'post', '/v1/orders'>>;
