import type { BrokerClient } from '@tearbar/broker';
import type { PrinterRepository } from '@tearbar/fleet';
import type { Dispatcher } from '@tearbar/jobs';
import type { Task } from '@tearbar/queue';

/** The tasks that only send something to agents. Any process that has the broker can run them. */
export class AgentTasks {
  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly printerRepository: PrinterRepository,
    private readonly mqtt: BrokerClient,
  ) {}

  /** Any other task is left to the renderers' sweep. */
  async run({ type, ids }: Task): Promise<void> {
    if (type === 'dispatch') await this.dispatcher.dispatch(ids);
    if (type === 'configure') await Promise.all(ids.map((agent) => this.configure(agent)));
  }

  async configure(agent: string): Promise<void> {
    const setup = await this.printerRepository.setupOf(agent);
    if (setup) this.mqtt.send(agent, { type: 'setup', setup });
  }
}
