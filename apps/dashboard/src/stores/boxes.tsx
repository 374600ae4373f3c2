import { type ReactNode, useState } from 'react';
import { request } from '../api/http';
import { useRights } from '../api/session';
import type { Agent } from '../api/types';
import { Copyable, Dialog, FormAction } from '../ui/actions';
import { Badge } from '../ui/badge';
import { Card } from '../ui/page';
import { Since } from '../ui/time';

export const installCommand = (token: string): string =>
  `curl -fsSL ${location.origin}/agent/install.sh | sudo sh -s -- --server ${location.origin} --token ${token}`;

/** The one command that turns a Linux box into a store's agent. */
export function InstallCommand({ token }: { token: string }): ReactNode {
  const local = ['localhost', '127.0.0.1', '[::1]'].includes(location.hostname);
  return (
    <div className="form">
      <p>
        Paste this into a terminal on the store’s Linux box. It works for one box, and is shown only
        now.
      </p>
      <Copyable text={installCommand(token)} />
      {local && (
        <small>
          {location.host} means this computer only. For a box elsewhere, open the dashboard at an
          address that the box can reach.
        </small>
      )}
      <details>
        <summary>The agent is installed there already</summary>
        <Copyable text={`tearbar-agent --server ${location.origin} --token ${token}`} />
      </details>
    </div>
  );
}

export async function newToken(agent: string): Promise<string> {
  return (await request<{ token: string }>('POST', `/v1/agents/${agent}/token`)).token;
}

function BoxBadge({ enrolled, status }: Agent): ReactNode {
  if (status.state === 'online') return <Badge tone="good" label="Online" />;
  return enrolled ? (
    <Badge tone="bad" label="Offline" />
  ) : (
    <Badge tone="quiet" label="Not set up" />
  );
}

export function Boxes({ agents }: { agents: Agent[] }): ReactNode {
  const { admin } = useRights();
  const [token, setToken] = useState<string>();
  return (
    <Card title={agents.length > 1 ? 'Tearbar boxes' : 'Tearbar box'}>
      {agents.length === 0 && (
        <p className="body muted">None yet. Adding a printer starts with the box.</p>
      )}
      <ul className="items">
        {agents.map((agent) => (
          <li key={agent.id}>
            <div>
              <strong>{agent.name}</strong> <BoxBadge {...agent} />
              <small>
                For <Since at={agent.status.at} />
                {agent.version && ` · version ${agent.version}`}
              </small>
            </div>
            {admin && (
              <FormAction
                label="Replace"
                about={agent.name}
                look="plain"
                title="Replace this box?"
                submit="Disconnect it"
                danger
                onSubmit={() => newToken(agent.id).then(setToken)}
              >
                <p>
                  The present box is disconnected at once, and you get the command for a new one.
                  Its printers and waiting tickets carry over.
                </p>
              </FormAction>
            )}
          </li>
        ))}
      </ul>
      {token && (
        <Dialog title="Set up the new box" onClose={() => setToken(undefined)}>
          <InstallCommand token={token} />
        </Dialog>
      )}
    </Card>
  );
}
