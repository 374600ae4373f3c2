/** Times `compile` beside four other encoders and an earlier build. Exits with 1 at a missed target. */
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { compile } from '@tearbar/compiler';
import type { Document } from '@tearbar/document';
import { median, race, type Speed } from './measure';
import { timePdf } from './pdf';
import { type Encoder, peers } from './peers';
import { heavyWorkloads, loadWorkloads, receipt, workloadNames } from './workloads';

interface Target {
  /** By peer, how many times as fast as it Tearbar must be. */
  times: Record<string, number>;
  bytes: number;
}

const TARGETS = {
  kitchen: { times: { receiptline: 5, '@node-escpos/core': 1 }, bytes: 700 },
  receipt: { times: { receiptline: 5, '@node-escpos/core': 1 }, bytes: 2_200 },
  image: { times: { receiptline: 4 }, bytes: 28_900 },
};
/** Ten times the rows may take this many times as long. */
const MOST_GROWTH = 12;
/** How many times as fast as release 0.1.0 a heavy workload must be. */
const TIMES_FIRST_RELEASE = 5;
const HEAVY_ROUNDS = 3;
/** A page of PDF may take this many times as long as it takes `pdftoppm`. */
const MOST_TIMES_PDFTOPPM = 2;

const tearbar: Encoder = (document) => async () =>
  (await compile(document, { profile: 'epson-tm-t20iii' })).bytes;

const figure = (value: number): string => Math.round(value).toLocaleString('en');

function report(what: string, met: boolean): void {
  console.log(`  ${met ? 'met   ' : 'MISSED'} ${what}`);
  if (!met) process.exitCode = 1;
}

function row(label: string, ...cells: string[]): void {
  console.log(label.padEnd(42) + cells.map((cell) => cell.padStart(14)).join(''));
}

async function comparePeers(name: string, document: Document, target: Target): Promise<void> {
  const encoders = Object.entries({ tearbar, ...peers });
  const works = encoders.map(([, encoder]) => encoder(document));
  const sizes = await Promise.all(works.map(async (work) => (await work()).length));
  const speeds = await race(works);

  console.log();
  row(name, 'a second', 'a CPU second', 'bytes');
  encoders.forEach(([label], index) => {
    const { wall, cpu } = speeds[index] as Speed;
    row(`  ${label}`, figure(wall), figure(cpu), figure(sizes[index] ?? NaN));
  });

  const own = speeds[0] as Speed;
  for (const [peer, times] of Object.entries(target.times)) {
    const other = speeds[encoders.findIndex(([label]) => label === peer)] as Speed;
    const [wall, cpu] = [own.wall / other.wall, own.cpu / other.cpu];
    const ratios = `${wall.toFixed(2)} × by the clock, ${cpu.toFixed(2)} × by CPU time`;
    report(`${times} × ${peer}: ${ratios}`, Math.min(wall, cpu) >= times);
  }
  report(`at most ${figure(target.bytes)} bytes`, (sizes[0] ?? NaN) <= target.bytes);
}

async function checkGrowth(): Promise<void> {
  console.log('\nrows of a receipt');
  const counts = [30, 300, 3_000];
  const speeds = await race(counts.map((rows) => tearbar(receipt(rows))));
  for (let index = 1; index < counts.length; index++) {
    const growth = (speeds[index - 1] as Speed).cpu / (speeds[index] as Speed).cpu;
    const what = `${counts[index]} take ${growth.toFixed(1)} times as long as ${counts[index - 1]}`;
    report(what, growth <= MOST_GROWTH);
  }
}

async function comparePdf(pages: number): Promise<void> {
  const { tearbar, pdftoppm, settings } = await timePdf(pages);
  console.log();
  row(`a PDF of ${pages} receipt ${pages > 1 ? 'pages' : 'page'}`, 'ms a page');
  row('  tearbar', tearbar.toFixed(1));
  row(`  pdftoppm ${settings}`, pdftoppm.toFixed(1));
  const what = `within ${MOST_TIMES_PDFTOPPM} × pdftoppm: ${(tearbar / pdftoppm).toFixed(2)} ×`;
  report(what, tearbar <= MOST_TIMES_PDFTOPPM * pdftoppm);
}

const beside = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

function timeInNewProcess(build: string, workload: string): number {
  return Number(execFileSync(process.execPath, [beside('compile-once.mjs'), build, workload]));
}

function compareBuilds(workload: string, earlierBuild: string | undefined): void {
  const own: number[] = [];
  const earlier: number[] = [];
  for (let round = 0; round < HEAVY_ROUNDS; round++) {
    own.push(timeInNewProcess(beside('compiler.mjs'), workload));
    if (earlierBuild) earlier.push(timeInNewProcess(earlierBuild, workload));
  }
  console.log();
  row(`${workload} for wp-k617`, 'CPU ms');
  row('  tearbar', figure(median(own)));
  if (!earlierBuild) return;
  row('  the earlier build', figure(median(earlier)));
  const times = median(earlier) / median(own);
  const what = `${TIMES_FIRST_RELEASE} × the earlier build: ${times.toFixed(1)} × by CPU time`;
  report(what, times >= TIMES_FIRST_RELEASE);
}

const { values, positionals } = parseArgs({
  options: { against: { type: 'string' }, only: { type: 'string' } },
  allowPositionals: true,
});
const sections = [...workloadNames, 'growth', 'pdf', 'heavy'];
const chosen = values.only?.split(',') ?? sections;
if (!chosen.every((section) => sections.includes(section))) {
  throw new Error(`--only takes some of ${sections.join(',')}.`);
}

const workloads = await loadWorkloads(positionals[0]);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of workloadNames) {
  if (chosen.includes(name)) await comparePeers(name, workloads[name], TARGETS[name]);
}
if (chosen.includes('growth')) await checkGrowth();
if (chosen.includes('pdf')) for (const pages of [1, 20]) await comparePdf(pages);
if (chosen.includes('heavy')) {
  for (const workload of Object.keys(heavyWorkloads)) compareBuilds(workload, values.against);
}
