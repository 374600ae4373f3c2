import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { BrokerClient } from '@tearbar/broker';
import type { Down, Up } from '@tearbar/protocol';

const RECORD_DEVICES = `
  INSERT INTO device_lists (agent_id, devices)
  SELECT id, $3 FROM agents WHERE id = $1 AND session = $2
  ON CONFLICT (agent_id) DO UPDATE SET devices = excluded.devices`;

const RECORD_FOUND = `
  UPDATE searches SET state = $3, found = $4, message = $5
  WHERE agent_id = $1 AND id = $2 AND state = 'searching'`;

/** The largest range takes 70 s if every address answers late. */
const UNANSWERED = `
  WITH given_up AS (
    UPDATE searches SET state = 'failed', message = 'The agent did not answer.'
    WHERE state = 'searching' AND started_at < now() - interval '2 minutes'
    RETURNING id
  )
  SELECT agent_id AS agent, id AS search, range, port, identify, skip
  FROM searches WHERE state = 'searching' AND id NOT IN (SELECT id FROM given_up)`;

/** Records the devices that agents find, and asks for each search until it is answered. */
@Injectable()
export class Discovery {
  constructor(
    private readonly database: Database,
    private readonly mqtt: BrokerClient,
  ) {}

  async recordDevices(agent: string, { session, devices }: Up<'devices'>): Promise<void> {
    await this.database.query(RECORD_DEVICES, agent, session, JSON.stringify(devices));
  }

  async recordFound(agent: string, { search, devices, message }: Up<'found'>): Promise<void> {
    const state = message === undefined ? 'done' : 'failed';
    await this.database.query(RECORD_FOUND, agent, search, state, JSON.stringify(devices), message);
  }

  async ask(): Promise<void> {
    type Row = Omit<Down<'search'>, 'type'> & { agent: string };
    for (const { agent, ...search } of await this.database.query<Row>(UNANSWERED)) {
      this.mqtt.send(agent, { type: 'search', ...search });
    }
  }
}
