import type { ReactNode } from 'react';
import type { Printer } from '../api/types';
import { Notice } from '../ui/badge';
import { sentence } from '../ui/format';
import { Card, Facts } from '../ui/page';

const PROOFS = {
  'process-id': ['Confirms each ticket', 'When it is on paper'],
  etb: ['Confirms each ticket', 'When it has printed all of it'],
  'paper-status': ['Confirms each ticket', 'When it has read all of it'],
  'job-result': ['Confirms each ticket', 'When it is on paper'],
  none: ['Cannot confirm tickets', 'They end as “sent”'],
};

/** What the printer was found to answer, and how that differs from its model. */
export function DetectedCard({ detected, status }: Printer): ReactNode {
  if (!detected) return null;
  const { confirmation, realtime, automaticStatus, model, movedTo, differences } = detected;
  const [proof, detail] = PROOFS[confirmation];
  const untold = confirmation === 'job-result' ? 'Tells only when a ticket fails' : 'Cannot tell';
  const trouble = automaticStatus ? 'Tells at once' : realtime ? 'Tells when asked' : untold;
  return (
    <Card title="What it answers">
      <div className="body stack">
        <Facts
          facts={{
            Proof: (
              <>
                {proof}
                <small>{detail}</small>
              </>
            ),
            'Paper and cover': trouble,
            Drawer: status.drawer && sentence(status.drawer),
            'Calls itself': model,
            'Now at': movedTo && <code>{movedTo}</code>,
          }}
        />
        {differences.length > 0 && (
          <Notice tone="warn" title="It differs from the model that was chosen">
            {differences.join(' ')}
            <small>If its tickets are missing or look wrong, check its model and connection.</small>
          </Notice>
        )}
      </div>
    </Card>
  );
}
