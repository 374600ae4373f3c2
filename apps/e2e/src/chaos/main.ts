import { Command, Option } from 'commander';
import { type ChaosOptions, runChaos } from './chaos';

/** Of the violations that differ only in their job, so many are shown with their evidence. */
const MOST_WITH_EVIDENCE = 3;

const flags = new Command('chaos')
  .description('Sends jobs through faults, on loopback, and judges the outcome by the paper.')
  .addOption(new Option('--mode <mode>').choices(['embedded', 'fleet']).default('embedded'))
  .option('--seed <text>', 'fixes the jobs and the faults', '1')
  .option('--jobs <count>', 'how many jobs', Number, 10_000)
  .option('--faults <count>', 'how many faults', Number, 200)
  .option('--interval-ms <ms>', 'between the starts of two faults', Number, 1500)
  .option('--no-serial', 'put every printer on TCP, which needs no socat')
  .option('--no-pacing', 'let agents send more than a printer holds, to see the judge fail')
  .parse()
  .opts<ChaosOptions>();

console.log(
  `${flags.jobs} jobs through ${flags.faults} faults, ${flags.mode} mode, seed ${flags.seed}`,
);
const { violations, ...counts } = await runChaos(flags);
console.log(counts);
const shown = new Map<string, number>();
for (const violation of violations) {
  const [summary = ''] = violation.split('\n');
  const kind = summary.replace(/job \d+/gi, '');
  const count = shown.get(kind) ?? 0;
  shown.set(kind, count + 1);
  console.error(count < MOST_WITH_EVIDENCE ? violation : summary);
}
console.log(`${violations.length} violations`);
process.exit(violations.length > 0 ? 1 : 0);
