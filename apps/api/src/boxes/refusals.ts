import type { Agent, Command } from '@tearbar/database';
import { linuxCommand, windowsCommand } from '@tearbar/install-command';
import type { UpdateMode } from '@tearbar/protocol';

export interface Refusal {
  code: string;
  detail: string;
}

const NO_UPDATES: Record<Exclude<UpdateMode, 'on'> | 'too-old', string> = {
  'too-old':
    'This agent is of release 0.1.0, which takes no commands. Run the install command on its box once; that keeps its login and its waiting tickets.',
  off: 'Updates were turned off at the install. Run the install command on the box to update it, with --updates to turn them on.',
  insecure:
    'This box reaches the server without TLS, so it takes no updates. Run the install command on it, with an https address if there is one.',
  unmanaged:
    'Only a box that the Linux install command has set up takes updates. Update this one in the way that it was installed.',
};

/** Null for an agent that has never connected. */
export const updatesOf = ({ version, updates }: Agent): UpdateMode | 'too-old' | null =>
  version === null ? null : ((updates as UpdateMode | null) ?? 'too-old');

/** Why a box takes no updates, and what to do in their place. */
export function adviceFor(agent: Agent): string | undefined {
  const updates = updatesOf(agent);
  return updates === null || updates === 'on' ? undefined : NO_UPDATES[updates];
}

export const busyWith = (type: string): Refusal => ({
  code: 'command-unfinished',
  detail: `This agent has an unfinished "${type}" already.`,
});

/** Why an agent cannot be given this command, if it cannot. */
export function refusalOf(
  agent: Agent,
  { type, when, build }: Pick<Command, 'type' | 'when' | 'build'>,
  server: string,
): Refusal | undefined {
  const [updates, advice] = [updatesOf(agent), adviceFor(agent)];
  if (updates === null) return { code: 'agent-offline', detail: 'This agent has never connected.' };
  if (updates === 'too-old')
    return { code: 'agent-too-old', detail: `${advice} The command is: ${linuxCommand(server)}` };
  if (type === 'update') {
    if (build === null)
      return { code: 'no-package', detail: "This server was built without the agent's package." };
    if (agent.build === build)
      return { code: 'up-to-date', detail: "This agent runs the server's package already." };
    if (updates === 'unmanaged') {
      const onWindows = `On Windows, paste this into a PowerShell run as administrator: ${windowsCommand(server)}`;
      return { code: 'updates-off', detail: `${advice} ${onWindows}` };
    }
    if (advice) return { code: 'updates-off', detail: advice };
  }
  if (when === 'now' && !agent.online)
    return { code: 'agent-offline', detail: 'This agent is offline.' };
  return undefined;
}
