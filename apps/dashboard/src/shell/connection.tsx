import type { ReactNode } from 'react';
import type { Connection } from '../api/live';
import { useWords } from '../language/use-words';
import { Badge, Notice } from '../ui/badge';
import { moment } from '../ui/format';

const TONES = { connecting: 'quiet', live: 'good', lost: 'bad' } as const;

export function ConnectionBadge({ state }: Connection): ReactNode {
  return <Badge tone={TONES[state]} label={useWords().connection[state]} />;
}

export function ConnectionNotice(connection: Connection): ReactNode {
  const { lostTitle, lostText } = useWords().connection;
  return (
    connection.state === 'lost' && (
      <Notice tone="bad" title={lostTitle}>
        {lostText(moment(connection.since))}
      </Notice>
    )
  );
}
