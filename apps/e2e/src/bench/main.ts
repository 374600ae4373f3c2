/** Usage: bench.js [MEASURE or MODE ...]. With none of either, all of them. */
import { baselineAgent, baselineServer, type BaselineSettings } from './baseline';
import { measureHistory } from './history';
import { measureLatency } from './latency';
import { measureLines } from './lines';
import { measureAgentMemory } from './memory';
import { measureNeighbour } from './neighbour';
import { measurePipeline } from './pipeline';
import { measurePolling } from './polling';
import { measureReports } from './reports';
import { type Mode, withRig } from './rig';
import { measureStampede } from './stampede';

const MODES: Mode[] = ['embedded', 'fleet'];
const MEASURES: Record<string, (mode: Mode) => Promise<void>> = {
  pipeline: (mode) => withRig(mode, measurePipeline),
  latency: measureLatency,
  neighbour: (mode) => withRig(mode, measureNeighbour),
  lines: (mode) => withRig(mode, measureLines),
  memory: (mode) => withRig(mode, measureAgentMemory),
  history: measureHistory,
  reports: (mode) => withRig(mode, measureReports),
  polling: (mode) => withRig(mode, measurePolling),
  stampede: (mode) => withRig(mode, measureStampede),
};

const args = process.argv.slice(2);

function chosen<T extends string>(all: T[]): T[] {
  const named = all.filter((name) => args.includes(name));
  return named.length > 0 ? named : all;
}

// The baseline's processes are this program too.
if (process.env.BASELINE) {
  const settings = JSON.parse(process.env.BASELINE) as BaselineSettings;
  await (args[0] ? baselineAgent(settings, args[0]) : baselineServer(settings));
  console.log('ready');
} else {
  const known = [...Object.keys(MEASURES), ...MODES];
  const unknown = args.find((arg) => !known.includes(arg));
  if (unknown) throw new Error(`There is no "${unknown}". Choose from ${known.join(', ')}.`);
  for (const mode of chosen(MODES)) {
    console.log(`\n${mode} mode`);
    for (const name of chosen(Object.keys(MEASURES))) await MEASURES[name]?.(mode);
  }
  process.exit();
}
