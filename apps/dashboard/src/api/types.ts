/** The API's answers, from its OpenAPI description, so that the pages cannot drift from it. */
import type { paths, TearbarError } from '@tearbar/client';

type Responses<Operation> = Operation extends { responses: infer All } ? All : never;
type Json<Response> = Response extends { content: { 'application/json': infer Body } }
  ? Body
  : never;
type Answer<Operation> = Json<Responses<Operation>[keyof Responses<Operation> & (200 | 201)]>;

type Read<Path extends keyof paths> = Answer<paths[Path]['get']>;
type Made<Path extends keyof paths> = Answer<paths[Path]['post']>;
type Listed<Path extends keyof paths> = Read<Path> extends { data: (infer Item)[] } ? Item : never;

/** What a route takes as its body. */
export type Body<Path extends keyof paths, Method extends 'post' | 'put' | 'patch'> = Json<
  paths[Path][Method] extends { requestBody?: infer Request } ? Request : never
>;

export interface Page<T> {
  data: T[];
  next: string | null;
}

/** What is wrong at one field of a request, or at one cell of an imported file. */
export type Fault = TearbarError['errors'][number];

export type Address = Listed<'/v1/printers/{id}/addresses'>;
export type Agent = Listed<'/v1/agents'>;
export type Alert = Listed<'/v1/alerts'>;
export type AuditEntry = Listed<'/v1/audit'>;
export type Box = Listed<'/v1/boxes'>;
export type Asset = Listed<'/v1/assets'>;
export type Bulk = Made<'/v1/bulk'>;
export type BulkRequest = Body<'/v1/bulk', 'post'>;
export type BulkAction = BulkRequest['action'];
export type Channel = Listed<'/v1/channels'>;
export type ChannelDelivery = Listed<'/v1/channels/{id}/deliveries'>;
export type Command = Listed<'/v1/agents/{id}/commands'>;
export type CommandWithResult = Read<'/v1/agents/{id}/commands/{command}'>;
export type Delivery = Listed<'/v1/webhooks/{id}/deliveries'>;
export type Device = Listed<'/v1/agents/{id}/devices'>;
export type Difference = Bulk['results'][number]['changes'][number];
export type Enrolment = Made<'/v1/agents'>;
export type Figures = Report['previous'];
export type Hour = Listed<'/v1/stats/hourly'>;
export type Import = Made<'/v1/import'>;
export type InvitedUser = Made<'/v1/users'>;
export type Job = Listed<'/v1/jobs'>;
export type JobState = Job['state'];
export type Key = Listed<'/v1/keys'>;
export type Network = Read<'/v1/network'>;
export type NetworkSearch = Read<'/v1/agents/{id}/search'>;
export type Order = Listed<'/v1/orders'>;
export type PaperUse = Listed<'/v1/paper'>;
export type Preview = Made<'/v1/previews'>;
export type Printer = Listed<'/v1/printers'>;
export type Profile = Listed<'/v1/profiles'>;
export type Queue = Listed<'/v1/stats/queues'>;
export type Report = Listed<'/v1/stats/stores'> & { printer?: string };
export type Role = User['role'];
export type Rollout = Listed<'/v1/rollouts'>;
export type Scope = Key['scopes'][number];
export type Session = Read<'/v1/session'>;
export type Station = Listed<'/v1/stores/{id}/stations'>;
export type Status = Printer['status'];
export type Store = Listed<'/v1/stores'>;
export type Template = Listed<'/v1/templates'>;
export type User = Listed<'/v1/users'>;
export type Webhook = Listed<'/v1/webhooks'>;
