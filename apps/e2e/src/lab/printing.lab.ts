/** One box, installed once. Each test plugs in its own printers, so any of them runs alone. */
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import {
  type Api,
  Deployment,
  finishedTickets,
  type Json,
  type TestPrinter,
  unique,
} from '../harness';
import type { Guest } from './guest/guest';
import { guestImage } from './guest/image';
import { type Cabled, GuestStore, type UsbCabled } from './guest-store';

const [EPSON, EPSON_VENDOR_CLASS, CLONE, CLONE_SERIAL] = [
  '04b8:0e28',
  '04b8:0202',
  '0416:5011',
  '0483:5740',
];

let deployment: Deployment;
let api: Api;
let store: GuestStore;
let guest: Guest;

beforeAll(async () => {
  const image = await guestImage();
  deployment = await Deployment.start();
  store = await GuestStore.open(deployment, image);
  [api, guest] = [deployment.api, store.guest];
  expect(await guest.sh(store.pastedCommand)).toContain(`Agent ${store.agent.id} is running`);
});
beforeEach(() => store.showLogOnFailure());
afterAll(() => deployment?.stop());

const epson = (): UsbCabled => store.plugIn({ kind: 'printer', id: EPSON, serial: unique('X') });
const bySerial = (cabled: UsbCabled): UsbCabled => ({
  ...cabled,
  connection: `${cabled.connection}?serial=${cabled.usb.identity.serial}`,
});
async function byFile(cabled: UsbCabled): Promise<UsbCabled> {
  const file = await store.fileOf(cabled);
  const connection = file.includes('tty') ? `serial://${file}?baud=115200` : `device://${file}`;
  return { ...cabled, connection };
}

const OVER_USB = {
  'usb://': async () => bySerial(epson()),
  'usb:// in the vendor class': async () =>
    store.plugIn({ kind: 'vendor', id: EPSON_VENDOR_CLASS }),
  'device://': () => byFile(epson()),
  'a ttyACM': () => byFile(store.plugIn({ kind: 'acm', id: CLONE_SERIAL, serial: unique('A') })),
};
const KINDS: Record<string, () => Promise<Cabled>> = {
  ...OVER_USB,
  'an FTDI adapter': async () => store.wired.adapter,
  'a 16550': async () => store.wired.uart,
  'tcp://': async () => store.wired.tcp,
};

const messageOf = (id: string) => async (): Promise<string> => (await api.status(id)).message ?? '';
const devices = (): Promise<Json[]> => store.devices();
const driverOf =
  ({ socket }: UsbCabled) =>
  (): Promise<string> =>
    guest.sh(`basename "$(readlink /sys/bus/usb/devices/${socket.name}:1.0/driver)"`);
const doctor = async (): Promise<string> =>
  (await guest.attempt('sudo tearbar-agent doctor')).output;

/** Stops the service for the time of `meanwhile`. It has to end by itself, and not by systemd's kill. */
async function whileStopped(meanwhile: () => Promise<unknown>): Promise<void> {
  await guest.sh('systemctl stop tearbar-agent');
  try {
    expect(await guest.sh('systemctl show -P Result tearbar-agent')).toBe('success');
    await meanwhile();
  } finally {
    await guest.sh('systemctl start tearbar-agent');
  }
}

it('starts after a power cut that follows the install at once', async () => {
  await guest.cutPowerAndBoot();
  await store.expectToPrint(await store.addPrinter(store.wired.tcp));
});

describe.for(Object.entries(KINDS))('over %s', ([, plugIn]) => {
  it('prints, and finishes a ticket once the roll that ran out in it is changed', async () => {
    const printer = await store.addPrinter(await plugIn());
    await store.expectToPrint(printer);

    const lines = Array.from({ length: 20 }, () => unique('Item '));
    printer.device.runOutAfter(5);
    const job = await printer.post(lines.join('\n'));
    await printer.is('media-empty');
    await expect.poll(async () => (await api.job(job.id)).state).toBe('printing');
    printer.device.setPaper('ok');
    await store.expectPrinted(printer, job, lines.join(' '));
  });
});

describe('a pulled plug', () => {
  async function expectToWait(
    printer: TestPrinter,
    pull: () => void,
    plug: () => void,
  ): Promise<void> {
    pull();
    await printer.is('offline');
    const text = unique('Order ');
    const job = await printer.post(text);
    await expect.poll(async () => (await api.job(job.id)).state).toBe('delivered');
    plug();
    await store.expectPrinted(printer, job, text);
  }

  it.for(Object.entries(OVER_USB))('of %s holds a ticket until it is back', async ([, plugIn]) => {
    const { socket, usb, ...cabled } = await plugIn();
    await expectToWait(
      await store.addPrinter(cabled),
      () => socket.unplug(),
      () => socket.plug(usb),
    );
  });

  it('of an FTDI adapter holds a ticket until it is back', async () => {
    const { adapterPlug, wired } = store;
    await expectToWait(
      await store.addPrinter(wired.adapter),
      () => adapterPlug.cut(),
      () => adapterPlug.mend(),
    );
  });
});

describe('a USB printer', () => {
  it('is left to a till until its receipt is out', async () => {
    const cabled = bySerial(epson());
    await guest.sh(`
      (printf 'Till, first half\\n'; until [ -e /run/till ]; do sleep 0.2; done; rm /run/till
       printf 'Till, second half\\n\\035VB\\000') >${await store.fileOf(cabled)} 2>&1 &`);
    await expect.poll(() => cabled.device.text()).toContain('first half');

    const id = await store.register(cabled.connection);
    await expect.poll(messageOf(id)).toContain('in use by another program');
    await guest.sh('touch /run/till');
    const printer = await store.whenIdle(id, cabled);
    await store.expectToPrint(printer);
    expect(finishedTickets(printer)[0]).toBe('Till, first half Till, second half');
  });

  it('keeps its socket when a twin with no serial number is plugged in', async () => {
    const first = store.plugIn({ kind: 'printer', id: CLONE });
    const printer = await store.addPrinter(first);
    const clones = async (): Promise<unknown[]> =>
      (await devices()).filter(({ usbId }) => usbId === CLONE).map((device) => device.printer);
    await expect.poll(clones).toEqual([printer.id]);
    const twin = store.plugIn({ kind: 'printer', id: CLONE });
    await expect.poll(clones).toEqual([printer.id, null]);

    first.socket.unplug();
    await expect.poll(clones).toEqual([null]);
    await expect.poll(messageOf(printer.id)).toContain(`at port ${first.socket.name}`);
    const job = await printer.post('Not on the twin');
    await expect.poll(async () => (await api.job(job.id)).state).toBe('delivered');
    first.socket.plug(first.usb);
    await store.expectPrinted(printer, job, 'Not on the twin');
    expect(twin.device.received()).toHaveLength(0);
  });

  it('goes back to usblp at a clean stop that follows a kill', async () => {
    const cabled = bySerial(epson());
    const printer = await store.addPrinter(cabled);
    await guest.sh('systemctl kill --signal KILL tearbar-agent');
    await store.expectToPrint(printer);
    expect(await driverOf(cabled)()).toBe('usbfs');
    await whileStopped(async () => expect(await driverOf(cabled)()).toBe('usblp'));
  });

  it("stays on its device file when it is plugged in again, and takes no other printer's", async () => {
    const cabled = await byFile(epson());
    const printer = await store.addPrinter(cabled);
    const neighbour = epson();
    await store.fileOf(neighbour);
    await expect
      .poll(devices)
      .toContainEqual(expect.objectContaining({ serialNumber: neighbour.usb.identity.serial }));
    // The agent notes a printer's device at its next look, and at the latest when it stops.
    await whileStopped(async () => {
      for (const { socket } of [cabled, neighbour]) socket.unplug();
      await guest.waitFor('! ls /dev/usb/lp*');
      neighbour.socket.plug(neighbour.usb);
      expect(`device://${await store.fileOf(neighbour)}`).toBe(cabled.connection);
    });
    await expect.poll(messageOf(printer.id)).toContain('is not plugged in');

    cabled.socket.plug(cabled.usb);
    await store.expectToPrint(printer);
    expect(await driverOf(cabled)()).toBe('usblp');
    expect(neighbour.device.received()).toHaveLength(0);
  });
});

describe('a ttyACM printer', () => {
  it('that takes no bytes is named for that, and holds up neither a stop nor its return', async () => {
    const [known, unknown] = [await OVER_USB['a ttyACM'](), await OVER_USB['a ttyACM']()];
    const { id } = await store.addPrinter(known);
    for (const { usb } of [known, unknown]) usb.setStalled(true);
    const printers = new Map([
      [id, known],
      [await store.register(unknown.connection), unknown],
    ]);
    const report = async (): Promise<string[]> =>
      Promise.all([...printers.keys()].map((each) => messageOf(each)()));
    const takesNoData = expect.stringContaining('takes no data');
    await expect.poll(report).toEqual([takesNoData, takesNoData]);
    const findings = await doctor();
    for (const each of printers.keys())
      expect(findings).toContain(`Printer ${each}: It takes no data.`);

    // Left to itself, the kernel waits 30 s for each port.
    const stopping = performance.now();
    await whileStopped(async () => expect(performance.now() - stopping).toBeLessThan(25_000));
    for (const { usb } of [known, unknown]) usb.setStalled(false);
    for (const [each, cabled] of printers)
      await store.expectToPrint(await store.whenIdle(each, cabled));
    expect(await guest.sh('journalctl -u tearbar-agent')).not.toMatch(/ttyACM\d+ is in use/);
  });

  it('gets no AT commands from ModemManager, which still finds a modem', async () => {
    await guest.sh('systemctl start ModemManager');
    onTestFinished(
      async () =>
        void (await guest.sh('systemctl kill -s KILL ModemManager; systemctl stop ModemManager')),
    );
    const printer = await OVER_USB['a ttyACM']();
    const modem = store.plugIn({ kind: 'modem', id: '1546:1102' });
    await expect.poll(() => modem.device.received().toString()).toMatch(/AT.*AT/s);
    expect(printer.device.received().toString()).toBe('');
  });
});

it('offers no login console as a printer', async () => {
  await guest.waitFor('systemctl is-active serial-getty@ttyS0');
  await store.register('serial:///dev/ttyUSB9');
  const offered = (await devices()).map(({ connection }) => connection);
  expect(offered).toContain('serial:///dev/ttyS1');
  expect(offered).not.toContain('serial:///dev/ttyS0');
  await expect.poll(doctor).toMatch(/Plugged in and unused: serial:\/\/\/dev\/ttyS1,/);
});

it('drives eight printers in under 100 MB with no open port, and again after a power cut', async () => {
  const cabled = [];
  for (const plugIn of [...Object.values(KINDS), OVER_USB['usb://']]) cabled.push(await plugIn());
  const printers = await Promise.all(cabled.map((each) => store.addPrinter(each)));
  await Promise.all(printers.map((printer) => store.expectToPrint(printer)));

  const processes = '$(cat /sys/fs/cgroup/system.slice/tearbar-agent.service/cgroup.procs)';
  const kilobytes = await guest.sh(
    `for pid in ${processes}; do cat /proc/$pid/status; done | awk '/^VmRSS/ { sum += $2 } END { print sum }'`,
  );
  expect(Number(kilobytes) / 1024).toBeLessThan(100);
  // The users that listen on TCP or have a UDP socket. The lab's own ports are root's.
  const listeners = await guest.sh(
    `awk 'FNR > 1 && ($4 == "0A" || FILENAME ~ /udp/) { print $8 }' /proc/net/tcp* /proc/net/udp* | sort -u`,
  );
  expect(listeners).toBe('0');

  // Each has a ticket in the journal only: the server has handed it over, and no paper takes it yet.
  for (const { device } of printers) device.setPaper('out');
  await Promise.all(printers.map((printer) => printer.is('media-empty')));
  const jobs = await Promise.all(printers.map((printer) => printer.post(`For ${printer.id}`)));
  for (const job of jobs)
    await expect.poll(async () => (await api.job(job.id)).state).toBe('delivered');
  await guest.cutPower();
  for (const { device } of printers) device.setPaper('ok');
  await guest.boot();
  await Promise.all(
    printers.map((printer, i) => store.expectPrinted(printer, jobs[i], `For ${printer.id}`)),
  );
});
