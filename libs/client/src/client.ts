import { type EventOptions, follow, type StreamedEvent } from './events.js';
import { type Call, type ClientOptions, Transport } from './transport.js';
import type {
  Answer,
  Arguments,
  CallOptions,
  Item,
  Job,
  ListPath,
  Method,
  NewJob,
  NewOrder,
  Order,
  PathOf,
} from './types.js';

export type { ClientOptions };

interface PrintOptions extends CallOptions {
  /** Seconds to hold the answer until it is final. */
  wait?: number;
}

type Verb<M extends Method> = <P extends PathOf<M>>(
  route: P,
  ...input: Arguments<M, P>
) => Promise<Answer<M, P>>;

/** Every route of the API, by its path. A refusal is thrown as a `TearbarError`. */
export class Tearbar {
  readonly get: Verb<'get'> = this.verb('get');
  readonly post: Verb<'post'> = this.verb('post');
  readonly put: Verb<'put'> = this.verb('put');
  readonly patch: Verb<'patch'> = this.verb('patch');
  readonly delete: Verb<'delete'> = this.verb('delete');
  private readonly transport: Transport;

  constructor(options: ClientOptions) {
    this.transport = new Transport(options);
  }

  print(body: NewJob, { wait, ...options }: PrintOptions = {}): Promise<Job> {
    return this.post('/v1/jobs', { body, query: { wait }, ...options });
  }

  order(body: NewOrder, { wait, ...options }: PrintOptions = {}): Promise<Order> {
    return this.post('/v1/orders', { body, query: { wait }, ...options });
  }

  /** The items of a list, through all its pages. */
  async *list<P extends ListPath>(
    route: P,
    ...[input]: Arguments<'get', P>
  ): AsyncGenerator<Item<P>, void> {
    for (let call = input as Call | undefined; ;) {
      const { data, next } = (await this.request('GET', route, call)) as {
        data: Item<P>[];
        next: string | null;
      };
      yield* data;
      if (next === null) return;
      call = { ...call, query: { ...call?.query, cursor: next } };
    }
  }

  /** Events as they happen. After a lost connection it goes on where it was. */
  events(options: EventOptions = {}): AsyncGenerator<StreamedEvent, void> {
    return follow(this.transport, options);
  }

  /** Any route, without types. */
  request(method: string, route: string, input?: Call): Promise<unknown> {
    return this.transport.call(method.toUpperCase(), route, input);
  }

  private verb<M extends Method>(method: M): Verb<M> {
    return (route, ...[input]) => this.request(method, route, input as Call | undefined) as never;
  }
}
