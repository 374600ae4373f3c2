const WEEK = 7 * 86_400;

/** Reads settings from environment variables. Durations are given in seconds, and returned in milliseconds. */
export class Environment {
  constructor(private readonly env: NodeJS.ProcessEnv) {}

  flag(name: string): boolean {
    const text = this.env[name]?.trim() || 'false';
    if (/^(true|1|false|0)$/i.test(text)) return /^(true|1)$/i.test(text);
    return this.refuse(name, 'true or false');
  }

  wholeNumber(name: string, byDefault: number, least: number, most: number): number {
    const value = Number(this.env[name]?.trim() || byDefault);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    return this.refuse(name, `a whole number from ${least} to ${most}`);
  }

  duration(name: string, byDefault: number, least = 0, most = WEEK): number {
    const seconds = Number(this.env[name]?.trim() || byDefault);
    if (seconds >= least && seconds <= most) return seconds * 1000;
    return this.refuse(name, `${least} to ${most} seconds`);
  }

  durations(name: string, byDefault: string): number[] {
    const list = (this.env[name]?.trim() || byDefault).split(',');
    if (list.every((each) => each.trim() && Number(each) >= 0 && Number(each) <= WEEK))
      return list.map((seconds) => Number(seconds) * 1000);
    return this.refuse(name, `a list of seconds up to ${WEEK}, such as 5,60,600`);
  }

  private refuse(name: string, wanted: string): never {
    throw new Error(`${name} is "${this.env[name]}". It must be ${wanted}.`);
  }
}
