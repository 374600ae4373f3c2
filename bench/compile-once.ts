/**
 * Compiles one heavy workload with one build, and prints the milliseconds of CPU time that it took.
 * It runs in a process of its own, so that no character has been drawn before.
 */
import { pathToFileURL } from 'node:url';
import type * as Compiler from '@tearbar/compiler';
import { heavyWorkloads } from './workloads';

const [build = '', workload = ''] = process.argv.slice(2);
const { compile } = (await import(pathToFileURL(build).href)) as typeof Compiler;
const document = heavyWorkloads[workload]?.();

const start = process.cpuUsage();
await compile(document, { profile: 'wp-k617' });
const { user, system } = process.cpuUsage(start);
console.log((user + system) / 1e3);
