/** Wakes one sleeping loop. A call that comes while the loop is busy cuts its next sleep short. */
export class Wakeup {
  private woken = false;
  private onWake: (() => void) | undefined;

  wake(): void {
    this.woken = true;
    this.onWake?.();
  }

  async sleep(ms: number): Promise<void> {
    if (!this.woken) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.onWake = resolve;
        timer = setTimeout(resolve, ms);
      });
      clearTimeout(timer);
    }
    this.woken = false;
  }
}
