import { Download, RotateCw, ScrollText, Stethoscope } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { useNames, useStores } from '../api/lists';
import { useOne, usePaged } from '../api/queries';
import { useRights } from '../api/session';
import type { Box, Command } from '../api/types';
import { InstallCommands } from '../stores/install-command';
import { Action, FormAction } from '../ui/actions';
import { Badge, Notice } from '../ui/badge';
import { duration, number } from '../ui/format';
import { Card, Facts, Page, PendingPage } from '../ui/page';
import { Moment } from '../ui/time';
import { CommandList, ResultDialog, WATCH_MS } from './command-list';
import { readWhen, WhenField } from './when-field';
import { COMMAND_NAMES, conditionOf, isClockWrong, size, versionOf } from './words';

function FactCards({ box }: { box: Box }): ReactNode {
  if (!box.facts) return null;
  const { system, disk, clock, line, at } = box.facts;
  const skew = `${duration(Math.abs(clock.aheadSeconds))} ${clock.aheadSeconds > 0 ? 'ahead of' : 'behind'} the server’s`;
  const asOf = (
    <small>
      As of <Moment at={at} />
    </small>
  );
  return (
    <div className="halves">
      <Card title="System" aside={asOf}>
        <div className="body">
          <Facts
            facts={{
              Name: system.hostname,
              System: `${system.os}, ${system.processor}`,
              Kernel: system.kernel,
              Node: system.node,
              'Switched on': `For ${duration(system.upSeconds)}`,
              Agent: `Running for ${duration(system.agentUpSeconds)}, in ${size(system.agentMemoryBytes)}`,
              Memory: `${size(system.freeMemoryBytes)} free of ${size(system.memoryBytes)}`,
              Disk: `${size(disk.freeBytes)} free of ${size(disk.bytes)}${disk.writable ? '' : '. It cannot be written to.'}`,
              Clock: isClockWrong(box) ? skew : 'Agrees with the server’s',
            }}
          />
        </div>
      </Card>
      <Card title="Line" aside={asOf}>
        <div className="body">
          <Facts
            facts={{
              Addresses: line.addresses.join(', '),
              Server: line.server,
              Broker: line.broker,
              Connected: `For ${duration(line.connectedSeconds)}`,
              'Round trip': `${number(line.roundTripMs)} ms`,
              Drops: `${number(line.drops)} since the agent started`,
              'Last error': line.lastError,
            }}
          />
        </div>
      </Card>
    </div>
  );
}

function Actions({ id, online, updates, upToDate }: Box): ReactNode {
  const [shown, setShown] = useState<Command>();
  const give = (type: Command['type'], when?: Command['when']): Promise<Command> =>
    api.post('/v1/agents/{id}/commands', { path: { id }, body: { type, when } });
  return (
    <>
      {online && (
        <Action label="Read the log" icon={ScrollText} run={() => give('log').then(setShown)} />
      )}
      {online && (
        <Action
          label="Run the doctor"
          icon={Stethoscope}
          run={() => give('doctor').then(setShown)}
        />
      )}
      <FormAction
        label="Restart"
        icon={RotateCw}
        title="Restart the agent?"
        submit="Restart"
        onSubmit={(form) => give('restart', readWhen(form))}
      >
        <p>It finishes the tickets that are printing. Those that wait print a few seconds later.</p>
        <WhenField type="restart" />
      </FormAction>
      {updates === 'on' && !upToDate && (
        <FormAction
          label="Update"
          icon={Download}
          look="primary"
          title="Update to the server’s version?"
          submit="Update"
          onSubmit={(form) => give('update', readWhen(form))}
        >
          <p>
            If the new agent does not reach the server, the box goes back to this one by itself.
          </p>
          <WhenField type="update" />
        </FormAction>
      )}
      {shown && <ResultDialog command={shown} onClose={() => setShown(undefined)} />}
    </>
  );
}

export function BoxPage({ id }: { id: string }): ReactNode {
  const watch = { refetchInterval: WATCH_MS };
  const query = useOne<Box>(`/v1/agents/${id}/box`, undefined, watch);
  const commands = usePaged<Command>(`/v1/agents/${id}/commands`, { limit: 10 }, watch);
  const storeName = useNames(useStores());
  const { admin } = useRights();
  const box = query.data;
  if (!box) return <PendingPage title="Box" query={query} />;

  const { name, store, version, updates, upToDate, advice } = box;
  const takesCommands = updates !== null && updates !== 'too-old';
  return (
    <Page
      title={name}
      trail={[
        ['Boxes', '/boxes'],
        [storeName(store), `/stores/${store}`],
      ]}
      badge={<Badge {...conditionOf(box)} />}
      lead={version ? `Version ${versionOf(box)}` : 'It has never connected.'}
      actions={admin && takesCommands && <Actions {...box} />}
    >
      <div className="stack">
        {advice && upToDate === false && (
          <Card title="It has to be updated on the box">
            <div className="body form">
              <Notice tone="warn">{advice}</Notice>
              <InstallCommands />
            </div>
          </Card>
        )}
        {advice && upToDate !== false && <Notice tone="quiet">{advice}</Notice>}
        <FactCards box={box} />
        {takesCommands && (
          <Card title="Commands">
            <CommandList
              query={commands}
              title={({ type }) => <strong>{COMMAND_NAMES[type]}</strong>}
              empty="None yet."
            />
          </Card>
        )}
      </div>
    </Page>
  );
}
