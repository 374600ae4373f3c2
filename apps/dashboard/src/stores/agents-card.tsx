import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { api } from '../api/client';
import { useRights } from '../api/session';
import type { Agent, Enrolment } from '../api/types';
import { Dialog, FormAction } from '../ui/actions';
import { Badge, Notice } from '../ui/badge';
import { Card } from '../ui/page';
import { Moment, Since } from '../ui/time';
import { InstallCommand } from './install-command';

export const newToken = (agent: string): Promise<Enrolment> =>
  api.post('/v1/agents/{id}/token', { path: { id: agent } });

function AgentBadge({ enrolled, status }: Agent): ReactNode {
  if (status.state === 'online') return <Badge tone="good" label="Online" />;
  return enrolled ? (
    <Badge tone="bad" label="Offline" />
  ) : (
    <Badge tone="quiet" label="Not set up" />
  );
}

function ReplaceAgent({ id, name, enrolled, status }: Agent): ReactNode {
  const [made, setMade] = useState<{ token: string; at: string }>();

  async function replace(): Promise<void> {
    const { token, status } = await newToken(id);
    setMade({ token, at: status.at });
  }

  // For a moment after the answer, `status` is still that of the old box.
  const isBack = made && status.state === 'online' && status.at > made.at;
  return (
    <>
      <FormAction
        label={enrolled ? 'Replace' : 'New command'}
        about={name}
        look="plain"
        title={enrolled ? 'Replace this box?' : 'Make a new command?'}
        submit={enrolled ? 'Disconnect it' : 'Make it'}
        danger={enrolled}
        onSubmit={replace}
      >
        {enrolled ? (
          <>
            <p>
              The present box is disconnected at once, and you get the command for a new one. Its
              printers and waiting tickets carry over; those that it held are marked as possible
              duplicates.
            </p>
          </>
        ) : (
          <p>The command that was made before stops working.</p>
        )}
      </FormAction>
      {made && (
        <Dialog title="Set up the new box" onClose={() => setMade(undefined)}>
          {isBack ? (
            <Notice tone="good">The box is online.</Notice>
          ) : (
            <InstallCommand token={made.token} />
          )}
        </Dialog>
      )}
    </>
  );
}

export function AgentsCard({ agents }: { agents: Agent[] }): ReactNode {
  const { admin } = useRights();
  return (
    <Card title={agents.length > 1 ? 'Tearbar boxes' : 'Tearbar box'}>
      {agents.length === 0 && (
        <p className="body muted">None. Every printer needs one, unless it polls by itself.</p>
      )}
      <ul className="items">
        {agents.map((agent) => (
          <li key={agent.id}>
            <div>
              <Link href={`/boxes/${agent.id}`}>
                <strong>{agent.name}</strong>
              </Link>{' '}
              <AgentBadge {...agent} />
              <small>
                For <Since at={agent.status.at} />
                {agent.enrolled && agent.version && ` · version ${agent.version}`}
              </small>
              {agent.journalDamage && (
                <small>
                  Its storage was found damaged (<Moment at={agent.journalDamage.at} />) and it
                  started afresh. If that happens again, replace its memory card.
                </small>
              )}
            </div>
            {admin && <ReplaceAgent {...agent} />}
          </li>
        ))}
      </ul>
    </Card>
  );
}
