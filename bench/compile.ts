/** Times `compile` beside four other encoders. Exits with 1 if a target is missed. */
import { cpus } from 'node:os';
import { compile } from '@tearbar/compiler';
import { race, type Speed } from './measure';
import { type Encoder, peers } from './peers';
import { loadWorkloads, receipt, workloadNames } from './workloads';

const TARGETS = {
  kitchen: { timesReceiptline: 5, bytes: 700 },
  receipt: { timesReceiptline: 5, bytes: 2_200 },
  image: { timesReceiptline: 3, bytes: 28_900 },
};
/** Ten times the rows may take this many times as long. */
const MOST_GROWTH = 12;

const tearbar: Encoder = (document) => async () =>
  (await compile(document, { profile: 'epson-tm-t20iii' })).bytes;

const figure = (value: number): string => Math.round(value).toLocaleString('en');

function report(what: string, met: boolean): void {
  console.log(`  ${met ? 'met   ' : 'MISSED'} ${what}`);
  if (!met) process.exitCode = 1;
}

const [folder] = process.argv.slice(2);
const workloads = await loadWorkloads(folder);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);

for (const name of workloadNames) {
  const encoders = Object.entries({ tearbar, ...peers });
  const works = encoders.map(([, encoder]) => encoder(workloads[name]));
  const sizes = await Promise.all(works.map(async (work) => (await work()).length));
  const speeds = await race(works);

  const row = (label: string, ...cells: string[]): void =>
    console.log(label.padEnd(42) + cells.map((cell) => cell.padStart(14)).join(''));
  row(`\n${name}`.padEnd(43), 'a second', 'a CPU second', 'bytes');
  encoders.forEach(([label], index) => {
    const { wall, cpu } = speeds[index] as Speed;
    row(`  ${label}`, figure(wall), figure(cpu), figure(sizes[index] ?? NaN));
  });

  const { timesReceiptline, bytes } = TARGETS[name];
  const [own, reference] = speeds as [Speed, Speed];
  const [wall, cpu] = [own.wall / reference.wall, own.cpu / reference.cpu];
  const ratios = `${wall.toFixed(1)} × by the clock, ${cpu.toFixed(1)} × by CPU time`;
  report(`${timesReceiptline} × receiptline: ${ratios}`, Math.min(wall, cpu) >= timesReceiptline);
  report(`at most ${figure(bytes)} bytes`, (sizes[0] ?? NaN) <= bytes);
}

console.log('\nrows of a receipt');
const counts = [30, 300, 3_000];
const speeds = await race(counts.map((rows) => tearbar(receipt(rows))));
for (let index = 1; index < counts.length; index++) {
  const growth = (speeds[index - 1] as Speed).cpu / (speeds[index] as Speed).cpu;
  const what = `${counts[index]} take ${growth.toFixed(1)} times as long as ${counts[index - 1]}`;
  report(what, growth <= MOST_GROWTH);
}
