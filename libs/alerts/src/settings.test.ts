import { expect, it } from 'vitest';
import { AlertSettings } from './settings';

it('names a bad TEARBAR_ALERT_GRACE', () => {
  expect(() => new AlertSettings({ TEARBAR_ALERT_GRACE: '30s' })).toThrow(
    'TEARBAR_ALERT_GRACE is "30s".',
  );
});
