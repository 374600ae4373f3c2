const ROOT = 'tearbar/v1/agents';

/** Each agent has two topics: it may publish to its `up` and subscribe to its `down`. */
export const topics = {
  up: (agent: string): string => `${ROOT}/${agent}/up`,
  down: (agent: string): string => `${ROOT}/${agent}/down`,
  everyUp: `${ROOT}/+/up`,
};

/** The sender of a message. The broker vouches for it, so no payload names its own agent. */
export function agentOf(upTopic: string): string | undefined {
  const agent = upTopic.split('/').at(-2);
  return agent !== undefined && upTopic === topics.up(agent) ? agent : undefined;
}

const USER_PREFIX = 'agent:';

/** An agent's user name at the broker, and its client id. */
export const usernameOf = (agent: string): string => USER_PREFIX + agent;

export const agentNamed = (username: string): string | undefined =>
  username.startsWith(USER_PREFIX) ? username.slice(USER_PREFIX.length) : undefined;
