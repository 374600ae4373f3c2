import { Inject, Injectable } from '@nestjs/common';
import { BrokerClient } from '@tearbar/broker';
import { Database } from '@tearbar/database';
import { endRollout } from '@tearbar/fleet';
import type { Up } from '@tearbar/protocol';
import type { Log } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { CommandRepository, type ScheduledCommand } from './command.repository';
import { isQuiet } from './quiet-time';
import { nextStep } from './rollout-plan';

const RECORD_FACTS = `
  INSERT INTO box_facts (agent_id, facts, at) SELECT id, $3, now() FROM agents WHERE id = $1 AND session = $2
  ON CONFLICT (agent_id) DO UPDATE SET facts = excluded.facts, at = excluded.at`;

/** Starts each command when its time has come, and repeats it until its agent answers. */
@Injectable()
export class CommandsService {
  constructor(
    private readonly database: Database,
    private readonly commands: CommandRepository,
    private readonly mqtt: BrokerClient,
    @Inject(LOG) private readonly log: Log,
  ) {}

  async recordFacts(agent: string, { session, facts }: Up<'facts'>): Promise<void> {
    await this.database.query(RECORD_FACTS, agent, session, JSON.stringify(facts));
  }

  async recordOutcome(
    agentId: string,
    { command, failure, message, log, findings }: Up<'outcome'>,
  ): Promise<void> {
    const { count } = await this.database.prisma.command.updateMany({
      where: { id: command, agentId, state: 'running' },
      data: {
        state: failure ? 'failed' : 'done',
        reason: failure,
        message,
        result: { log, findings },
        finishedAt: new Date(),
      },
    });
    if (count > 0 && failure)
      this.log.warn({ agent: agentId, command }, `A command failed. ${message}`);
  }

  async sweep(): Promise<void> {
    const { commands } = this;
    if (!(await commands.anyUnfinished())) return;
    await commands.giveUpOverdue();
    const due = (await commands.waitingAlone()).filter(dueAt(new Date()));
    await commands.start(due.map(({ id }) => id));
    for (const { id, agent, type, build, withinMs } of await commands.claimSends()) {
      this.mqtt.send(agent, {
        type: 'command',
        command: id,
        action: type,
        withinMs,
        build: build ?? undefined,
      });
    }
  }

  advanceRollouts(): Promise<void> {
    return this.commands.eachRollout(async (rollout, commands, transaction) => {
      const [{ id }, now] = [rollout, new Date()];
      const isDue = dueAt(now);
      const members = commands.map((each) => ({ ...each, isDue: isDue(each) }));
      const { start, widens, end } = nextStep(rollout, members, now);
      await this.commands.start(start, transaction);
      if (widens)
        await transaction.prisma.rollout.update({ where: { id }, data: { widenedAt: now } });
      if (end) await endRollout(transaction, id, end.state, end.message);
      if (end?.message) this.log.warn({ rollout: id }, `A rollout was stopped. ${end.message}`);
    });
  }
}

/** Most of a chain's stores have the same hours, so each set of them is worked out once. */
function dueAt(now: Date): (command: ScheduledCommand) => boolean {
  const known = new Map<string, boolean>();
  return ({ state, when, onlineSince, hours, timezone }) => {
    if (state !== 'waiting' || !onlineSince) return false;
    if (when === 'now') return true;
    const key = timezone + JSON.stringify(hours);
    const quiet = known.get(key) ?? isQuiet(hours, timezone, now);
    known.set(key, quiet);
    return quiet;
  };
}
