import { expect, it } from 'vitest';
import { capabilitiesFromProfile, CapabilityStore, isMute } from './capabilities';

const setupOf = (profile, confirmation, connection = 'serial:///dev/ttyS0') => ({
  id: 'grill',
  profile,
  connection,
  status: { realtime: true, confirmation, asb: 0 },
});

function afterAnEpson() {
  const entries = new Map();
  const store = new CapabilityStore({
    get: (key) => entries.get(String(key)),
    defer: ([key, value]) => entries.set(String(key), value),
  });
  const epson = setupOf('epson-tm-t20iii', 'process-id');
  store.set(epson, { ...capabilitiesFromProfile(epson), complete: true });
  return store;
}

it('still expects answers of a printer that gets another profile which confirms', () => {
  const remembered = afterAnEpson().get(setupOf('wp-k617', 'paper-status'));
  expect(remembered).toMatchObject({ complete: false });
  expect(isMute(remembered)).toBe(false);
});

it.for([setupOf('generic-80', 'none'), setupOf('epson-tm-t20iii', 'process-id', 'tcp://other')])(
  'forgets the answers for $profile at $connection, which may be a mute printer',
  (setup) => expect(afterAnEpson().get(setup)).toBeUndefined(),
);
