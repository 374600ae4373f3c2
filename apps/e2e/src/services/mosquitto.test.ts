import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lacks, sparePort } from '@tearbar/testing';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Mosquitto } from '../harness/fleet';

describe.skipIf(lacks('mosquitto_ctrl', 'Mosquitto', 'mosquitto'))("Mosquitto's logins", () => {
  test.for([
    ['empty', () => ''],
    ['cut short', (whole) => whole.subarray(0, whole.length / 2)],
    ['cut after an inner brace', (whole) => whole.subarray(0, whole.lastIndexOf('}', -3) + 1)],
    ['all zeros', (whole) => whole.fill(0)],
    [
      'partly zeros',
      (whole) => whole.fill(0, whole.indexOf('"password"'), whole.indexOf('"salt"')),
    ],
    ['without the administrator', () => '{\n}'],
  ])('are made anew from a file that is %s', async ([, spoil]) => {
    const broker = new Mosquitto(await sparePort());
    onTestFinished(() => broker.stop());
    await broker.start();
    await broker.kill();
    const file = join(broker.folder, 'dynamic-security.json');
    writeFileSync(file, spoil(readFileSync(file)));
    await broker.start();

    const login = [
      '-h',
      '127.0.0.1',
      '-p',
      `${broker.port}`,
      '-u',
      'tearbar',
      '-P',
      broker.password,
    ];
    const { stdout } = spawnSync('mosquitto_ctrl', [...login, 'dynsec', 'listClients']);
    expect(String(stdout)).toBe('tearbar\n');
  });
});
