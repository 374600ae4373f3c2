/** What a health check says. It needs no key, so it never repeats an error, which may name a host. */
import { codeOf, isUnavailable, READ_ONLY } from '@tearbar/database';
import { messageOf } from '@tearbar/runtime';

type Causes = [pattern: RegExp, words: string][];

const OF_POSTGRES: Causes = [
  [new RegExp(`^${READ_ONLY}`), 'is read-only, as after a failover'],
  [/^53100/, 'has a full disk'],
  [/^53300/, 'has no connection to spare'],
  [/^28/, 'refuses the login'],
  [/^42501/, 'denies a permission'],
];

const OF_REDIS: Causes = [
  [/\bREADONLY\b/, 'is on a Redis that is a read-only replica'],
  [/\bOOM\b/, 'is on a Redis that is out of memory'],
  [/\bMISCONF\b/, 'is on a Redis that refuses writes because it cannot save to its disk'],
  [/\bNOREPLICAS\b/, 'is on a Redis that refuses writes because it has too few replicas'],
  [/\bCLUSTERDOWN\b/, 'is on a Redis cluster that is down'],
  [/\bMOVED\b/, 'is on a Redis that has since joined a cluster, which needs a restart of Tearbar'],
  [/\bNOPERM\b|can't run this command/, "is on a Redis whose ACL denies Tearbar's commands"],
  [/WRONGPASS|NOAUTH|refuses the login/, 'is on a Redis that refuses the login'],
  [/certificate/, 'is on a server whose certificate is not trusted'],
];

/** A code of PostgreSQL's, or a reply of Redis's. */
const ERROR_REPLY = /^([0-9P][0-9A-Z]{4}|\S+ (ERR|WRONGTYPE)) /;

function causeOf(error: unknown, causes: Causes): string {
  const text = `${codeOf(error)} ${messageOf(error)}`;
  const known = causes.find(([pattern]) => pattern.test(text))?.[1];
  const answered = ERROR_REPLY.test(text) && !isUnavailable(error);
  return (
    known ?? (answered ? 'refuses writes, for a reason that the log gives' : 'does not answer')
  );
}

export const diagnosis = {
  database: (error: unknown): string =>
    `The database ${causeOf(error, OF_POSTGRES)}. No job is accepted.`,
  queue: (error: unknown): string =>
    `The queue ${causeOf(error, [...OF_POSTGRES, ...OF_REDIS])}. Jobs print, some a little later.`,
  broker: 'The broker does not answer, or refuses the login. Jobs are accepted, and wait.',
  renderer: 'No renderer is running with a connection to the broker. Held and moved jobs wait.',
  tracker:
    'No tracker is running with a connection to the broker. Agents cannot sign on, and no job ends.',
};
