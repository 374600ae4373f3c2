import { messageOf } from '@tearbar/runtime';
import { type Identity, Refusal, requestLogin } from '../enrolment';
import { requestJson, type Server } from '../http';
import { dial } from '../server/broker-connection';
import { systemAdvice } from './advice';
import { fail, type Finding, ok, warn } from './finding';

const MOST_SKEW_SECONDS = 60;
const NEW_TOKEN =
  'Get a new token for this agent in the dashboard, and run its command on this box.';

export async function checkServer(to: Server): Promise<{ server: Finding; clock: Finding }> {
  try {
    const { status, headers } = await requestJson(to, '/readyz');
    const advice = 'Check the address. If it is right, tell whoever runs the server.';
    const moved = headers.location ? `, and points to ${headers.location}` : '';
    return {
      server:
        status === 200
          ? ok(`${to.server} is ready.`)
          : fail(`${to.server} answers with HTTP ${status}${moved}.`, advice),
      clock: checkClock(Date.parse(headers.date ?? '')),
    };
  } catch (error) {
    return { server: unreachable(to.server, error, systemAdvice.network), clock: checkClock(NaN) };
  }
}

function checkClock(serverTime: number): Finding {
  const skew = Math.round((Date.now() - serverTime) / 1000);
  if (Math.abs(skew) <= MOST_SKEW_SECONDS) return ok("It agrees with the server's.");
  const says = Number.isNaN(skew)
    ? `It says ${new Date().toUTCString()}, and the server cannot be asked.`
    : `It is ${Math.abs(skew)} s ${skew > 0 ? 'ahead of' : 'behind'} the server's.`;
  return warn(says, `With a wrong date, certificates are refused. ${systemAdvice.setClock}`);
}

/** Only for an agent that is not connected, since a second login would push it off the broker. */
export async function checkBroker(identity: Identity): Promise<Finding> {
  let { mqtt } = identity;
  try {
    ({ mqtt } = await requestLogin(identity));
  } catch (error) {
    if (error instanceof Refusal && error.revoked) {
      return fail('This agent was removed, or replaced by another box.', NEW_TOKEN);
    }
  }
  const client = dial({ ...identity, mqtt });
  const error = await new Promise<Error | undefined>((resolve) => {
    client.on('error', resolve).on('connect', () => resolve(undefined));
    client.on('close', () => resolve(new Error('It hung up')));
  });
  client.end(true);
  if (!error) return ok(`${mqtt.url} takes this agent's login.`);
  if (/Not authorized|Bad username/.test(error.message)) {
    return fail(`${mqtt.url} refuses this agent's login.`, NEW_TOKEN);
  }
  const otherwise =
    "Let this address and port through the store's firewall. If the address is wrong, the server needs --public-mqtt-url.";
  return unreachable(mqtt.url, error, otherwise);
}

function unreachable(url: string, error: unknown, otherwise: string): Finding {
  const cause = messageOf(error).trim();
  const advice: [RegExp, string][] = [
    [
      /not yet valid|has expired/,
      `Its certificate is out of date, or this box's clock is. ${systemAdvice.setClock}`,
    ],
    [
      /self.signed|unable to (verify|get)/,
      'If it has a private certificate authority, give --ca FILE.',
    ],
    [/altnames/, 'Its certificate is for another name. Use that name.'],
    [/ENOTFOUND|EAI_AGAIN/, 'Check the spelling of the name, and that this box is on the network.'],
  ];
  const [, known] = advice.find(([pattern]) => pattern.test(cause)) ?? [];
  return fail(`${url} cannot be reached: ${cause}.`, known ?? otherwise);
}
