export interface Finding {
  verdict: 'ok' | 'warn' | 'fail';
  says: string;
  /** How to mend it. */
  advice?: string;
}

export const ok = (says: string): Finding => ({ verdict: 'ok', says });
export const warn = (says: string, advice: string): Finding => ({ verdict: 'warn', says, advice });
export const fail = (says: string, advice: string): Finding => ({ verdict: 'fail', says, advice });
