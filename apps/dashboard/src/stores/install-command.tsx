import { linuxCommand, windowsCommand } from '@tearbar/install-command';
import type { ReactNode } from 'react';
import { NetworkNotice } from '../setup/network-notice';
import { Copyable } from '../ui/actions';
import { Notice } from '../ui/badge';

const SYSTEMS = [
  { where: 'On Linux, in a terminal', commandOf: linuxCommand },
  { where: 'On Windows, in a PowerShell run as administrator', commandOf: windowsCommand },
];

/** The command for each system, as lines of a text file. */
export const installCommands = (token: string): string =>
  SYSTEMS.map(({ where, commandOf }) => `${where}:\n${commandOf(location.origin, token)}`).join(
    '\n',
  );

/** The command for each system. Without a token, it updates a box that is enrolled. */
export function InstallCommands({ token }: { token?: string }): ReactNode {
  return SYSTEMS.map(({ where, commandOf }) => (
    <div key={where} className="field">
      <small>{where}</small>
      <Copyable text={commandOf(location.origin, token)} />
    </div>
  ));
}

/** How a computer in the store becomes its box. */
export function InstallCommand({ token }: { token: string }): ReactNode {
  return (
    <div className="form">
      <p>
        Paste one of these on the store’s box, which can be a Windows till. It works for one box,
        and is shown only now.
      </p>
      <InstallCommands token={token} />
      <NetworkNotice />
      <details>
        <summary>The agent is installed there already</summary>
        <Copyable text={`tearbar-agent --server ${location.origin} --token ${token}`} />
      </details>
      <Notice tone="busy">Waiting for the box to come online…</Notice>
    </div>
  );
}
