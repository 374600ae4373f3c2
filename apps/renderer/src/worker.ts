import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { PrinterRepository } from '@tearbar/fleet';
import { Dispatcher } from '@tearbar/jobs';
import { BrokerClient } from '@tearbar/broker';
import { type Task, TaskQueue } from '@tearbar/queue';
import { Renderer } from './renderer';

/** Takes tasks off the queue. One that throws is tried again. */
@Injectable()
export class TaskWorker implements OnModuleInit, OnModuleDestroy {
  private stop: (() => Promise<void>) | undefined;

  constructor(
    private readonly tasks: TaskQueue,
    private readonly renderer: Renderer,
    private readonly dispatcher: Dispatcher,
    private readonly printerRepository: PrinterRepository,
    private readonly mqtt: BrokerClient,
  ) {}

  onModuleInit(): void {
    this.stop = this.tasks.work((task) => this.run(task));
  }

  async onModuleDestroy(): Promise<void> {
    await this.stop?.();
  }

  private async run({ type, ids }: Task): Promise<void> {
    switch (type) {
      case 'render':
        return this.renderer.render(ids);
      case 'render-alone':
        for (const id of ids) await this.renderer.renderAlone(id);
        return;
      case 'dispatch':
        return this.dispatcher.dispatch(ids);
      case 'configure':
        await Promise.all(ids.map((agent) => this.configure(agent)));
    }
  }

  private async configure(agent: string): Promise<void> {
    const setup = await this.printerRepository.setupOf(agent);
    if (setup) this.mqtt.send(agent, { type: 'setup', setup });
  }
}
