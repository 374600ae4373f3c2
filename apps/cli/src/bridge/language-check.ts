import type { Meaning } from './language';

/**
 * ESC/POS and Star's languages give the same bytes other meanings, so a job in the wrong one would
 * print as rubbish. The first command that only one of them has settles which an app speaks.
 */
export class LanguageCheck {
  isSettled = false;
  private hasAskedBefore = false;

  constructor(private readonly advice: string) {}

  own(): undefined {
    this.isSettled = true;
  }

  foreign(): Meaning {
    return { kind: 'foreign', cause: this.advice };
  }

  /** An app may ask once in each language, to learn which printer it has. */
  foreignStatusRequest(): Meaning | undefined {
    if (this.hasAskedBefore) return this.foreign();
    this.hasAskedBefore = true;
    return undefined;
  }
}
