export type Scope = 'print' | 'read' | 'admin';
export interface Key {
  id: string;
  name: string;
  scopes: Scope[];
  stores?: string[];
  ownJobsOnly: boolean;
  allowRaw: boolean;
  allowDrawer: boolean;
  rateLimit?: number;
  expiresAt?: string;
  createdAt: string;
}
export interface Session {
  key: Key;
}
export interface Store {
  id: string;
  name: string;
  timezone: string;
  locale: string;
  currency: string;
  tags: string[];
  defaultStation: string | null;
  hours: Record<string, string[]> | null;
}
export interface Agent {
  id: string;
  store: string;
  name: string;
  enrolled: boolean;
  version: string | null;
  status: { state: 'online' | 'offline'; at: string };
}
export interface Status {
  state: 'idle' | 'printing' | 'stopped' | 'offline' | 'unknown';
  reasons: string[];
  message?: string;
  at: string;
}
export interface Printer {
  id: string;
  store: string;
  agent: string;
  name: string;
  profile: string;
  connection: string;
  shared: boolean;
  backup: string | null;
  failoverAfter: number;
  onUnconfirmed: 'leave' | 'reprint';
  paused: boolean;
  redirect: string | null;
  status: Status;
}
export interface Profile {
  id: string;
  name: string;
  commands: string[];
  storedLogos: object | null;
}
export interface Warning {
  code: string;
  message: string;
  pointer?: string;
}
export type JobState =
  | 'queued'
  | 'rendered'
  | 'delivered'
  | 'printing'
  | 'printed'
  | 'sent'
  | 'unconfirmed'
  | 'failed'
  | 'expired'
  | 'canceled';
export interface Job {
  id: string;
  state: JobState;
  store: string;
  printer: string;
  kind: 'document' | 'raw' | 'action';
  reasons: string[];
  message?: string;
  warnings: Warning[];
  marks: ('reprint' | 'possibleDuplicate' | 'reroutedFrom')[];
  reroutedFrom: string | null;
  reprintOf: string | null;
  information?: string[];
  copies: number;
  metadata?: object;
  createdAt: string;
  printAt: string;
  expiresAt: string;
  acknowledgedAt: string | null;
  events: { state: JobState; at: string; printer: string; reasons: string[] }[];
  station: string | null;
  order: { id: string; number: string; role: string } | null;
  broadcast: string | null;
  template: { id: string; version: number } | null;
}
export interface Station {
  store: string;
  name: string;
  printer: string;
  categories: string[];
}
export interface Queue {
  printer: string;
  store: string;
  waiting: number;
  scheduled: number;
  oldestDueAt: string | null;
}
export interface Hour {
  hour: string;
  printed: number;
  unconfirmed: number;
  failed: number;
  paper: number;
  timeToPrint: { median: number; p95: number } | null;
}
export interface PaperUse {
  printer: string;
  store: string;
  used: { lastDay: number; lastWeek: number; total: number };
  roll: { loadedAt: string | null; used: number | null; length: number | null };
  remaining: number | null;
  runsOutAt: string | null;
  message: string;
}
export interface Alert {
  id: string;
  type: string;
  store: string;
  printer: string | null;
}
export interface Template {
  id: string;
  version: number;
  builtIn: boolean;
  description: string | null;
  document: object;
  sample: object | null;
  createdAt: string | null;
}
export interface Preview {
  text: string;
  png: string;
  warnings: Warning[];
}
export interface Device {
  connection: string;
  kind: string;
  manufacturer: string | null;
  model: string | null;
  suggestedProfile: string | null;
  printer: string | null;
}
export interface NetworkSearch {
  range: string;
  state: 'searching' | 'done' | 'failed';
  message: string | null;
  found: Device[];
}
export interface Import {
  rows: number;
  changes: { kind: string; id: string; action: 'create' | 'update'; row: number }[];
  unchanged: number;
  tokens: { agent: string; store: string; token: string }[];
  warnings: { row?: number; detail: string }[];
}
export interface Webhook {
  id: string;
  url: string;
  description: string | null;
  types: string[];
  stores: string[];
  enabled: boolean;
}
export interface Delivery {
  id: string;
  state: 'pending' | 'delivered' | 'failed';
  event: { type: string; subject: string };
  attempts: { at: string; status: number | null; error: string | null }[];
  nextAttemptAt: string | null;
  createdAt: string;
}
