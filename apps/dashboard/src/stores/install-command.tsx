import type { ReactNode } from 'react';
import { NetworkNotice } from '../setup/network-notice';
import { Copyable } from '../ui/actions';
import { Notice } from '../ui/badge';

function linuxCommand(server: string, token?: string): string {
  const enrol = token ? ` --token ${token}` : '';
  return `curl -fsSL ${server}/agent/install.sh | sudo sh -s -- --server ${server}${enrol}`;
}

function windowsCommand(server: string, token?: string): string {
  // On older editions of Windows 10, which tills keep for years, PowerShell offers only TLS 1.0.
  const tls = server.startsWith('https:')
    ? "[Net.ServicePointManager]::SecurityProtocol = 'Tls12'; "
    : '';
  const enrol = token ? ` -Token '${token}'` : '';
  return `${tls}& ([scriptblock]::Create((irm '${server}/agent/install.ps1'))) -Server '${server}'${enrol}`;
}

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
