import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { PrinterRepository } from '@tearbar/fleet';
import { Dispatcher } from '@tearbar/jobs';
import { BrokerClient } from '@tearbar/broker';
import { type Task, TaskQueue } from '@tearbar/queue';
import { RendererService } from './renderer.service';

/** Takes tasks off the queue. One that throws is tried again. */
@Injectable()
export class TaskConsumer implements OnModuleInit, OnModuleDestroy {
  private stop: (() => Promise<void>) | undefined;

  constructor(
    private readonly tasks: TaskQueue,
    private readonly renderer: RendererService,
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
      case 'render-alone':
        return this.renderer.render(ids);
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
