interface Waiting<In, Out> {
  input: In;
  resolve(output: Out): void;
  reject(error: unknown): void;
}

/**
 * Turns single calls into batches without making any of them wait for one to fill: whatever comes
 * while a batch runs forms the next. `run` answers with one output for each input, in order.
 */
export class Batcher<In, Out = void> {
  private readonly waiting: Waiting<In, Out>[] = [];
  private running = false;

  constructor(
    private readonly run: (inputs: In[]) => Promise<readonly Out[] | undefined>,
    private readonly largest = 200,
  ) {}

  add(input: In): Promise<Out> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ input, resolve, reject });
      if (this.running) return;
      this.running = true;
      queueMicrotask(() => void this.drain());
    });
  }

  private async drain(): Promise<void> {
    while (this.waiting.length > 0) {
      const batch = this.waiting.splice(0, this.largest);
      try {
        const outputs = await this.run(batch.map(({ input }) => input));
        batch.forEach(({ resolve }, i) => resolve(outputs?.[i] as Out));
      } catch (error) {
        for (const { reject } of batch) reject(error);
      }
    }
    this.running = false;
  }
}
