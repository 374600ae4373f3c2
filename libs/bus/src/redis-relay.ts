import type { RedisClient, RedisConnection } from '@tearbar/redis';
import type { Relay } from './bus';

const CHANNEL = 'tearbar';
const PING_MS = 5000;

const ignore = (): void => undefined;

export function redisRelay(redis: RedisConnection): Relay {
  let publisher: RedisClient | undefined;
  let subscriber: RedisClient | undefined;
  let closed = false;

  const subscribe = (): void => void subscriber?.subscribe(CHANNEL).catch(ignore);
  // A subscriber only listens, so without a question now and then it would miss its server's death.
  const pinging = setInterval(subscribe, PING_MS).unref();
  void redis.client.then((client) => {
    if (closed) return;
    publisher = client;
    subscriber = redis.newSubscriber();
    subscriber.on('ready', subscribe);
    subscriber.on('message', (_channel: string, text: string) => relay.onMessage(text));
  });

  const relay: Relay = {
    onMessage: ignore,
    send: (text) => void publisher?.publish(CHANNEL, text).catch(ignore),
    close: async () => {
      closed = true;
      clearInterval(pinging);
      subscriber?.disconnect();
    },
  };
  return relay;
}
