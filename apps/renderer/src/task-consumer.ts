import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { type Task, TaskQueue } from '@tearbar/queue';
import { AgentTasks } from '@tearbar/services';
import { RendererService } from './renderer.service';

/** Takes tasks off the queue. One that throws is tried again. */
@Injectable()
export class TaskConsumer implements OnModuleInit, OnModuleDestroy {
  private stop: (() => Promise<void>) | undefined;

  constructor(
    private readonly tasks: TaskQueue,
    private readonly renderer: RendererService,
    private readonly agentTasks: AgentTasks,
  ) {}

  onModuleInit(): void {
    this.stop = this.tasks.work((task) => this.run(task));
  }

  async onModuleDestroy(): Promise<void> {
    await this.stop?.();
  }

  private run(task: Task): Promise<void> {
    return task.type === 'render' ? this.renderer.render(task.ids) : this.agentTasks.run(task);
  }
}
