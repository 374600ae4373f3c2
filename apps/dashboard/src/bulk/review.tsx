import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef } from 'react';
import { api } from '../api/client';
import type { Bulk, BulkRequest } from '../api/types';
import { Button } from '../ui/actions';
import { Notice } from '../ui/badge';
import { count, number } from '../ui/format';
import { Card } from '../ui/page';
import { ACTIONS, type Kind } from './actions';
import { Outcomes, useOutcomes } from './results';

interface ReviewProps {
  request: BulkRequest;
  preview: Bulk;
  onBack: () => void;
  /** Goes back with only these selected. */
  onSelect: (kind: Kind, ids: string[]) => void;
}

/** What an action would do, and then what it did. */
export function Review({ request, preview, onBack, onSelect }: ReviewProps): ReactNode {
  const { label, target } = ACTIONS[request.action.type];
  const done = useMutation({
    // Pressing again after a lost answer prints nothing twice.
    mutationFn: () => api.post('/v1/bulk', { body: request, idempotencyKey: preview.id }),
  });
  const outcomes = useOutcomes(done.data ?? preview);
  const { changed, queued } = preview.totals;
  const missed = outcomes.filter(({ tone }) => tone === 'bad' || tone === 'warn');

  // The button that was pressed is gone, so eyes and keyboard start here.
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => {
    top.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [done.data]);

  const buttons = done.data ? (
    <>
      {missed.length > 0 && (
        <Button
          label={`Select the ${number(missed.length)} that did not succeed`}
          onClick={() =>
            onSelect(
              target,
              missed.map(({ store, printer }) => printer ?? store),
            )
          }
        />
      )}
      <Button label="Done" look="primary" onClick={onBack} />
    </>
  ) : (
    <>
      <Button label="Back" onClick={onBack} />
      {changed + queued > 0 && (
        <Button
          label={
            queued > 0 ? `Send to ${count(queued, target)}` : `Change ${count(changed, target)}`
          }
          look="primary"
          busy={done.isPending}
          onClick={done.mutate}
        />
      )}
    </>
  );
  return (
    <div className="stack review" ref={top} tabIndex={-1}>
      {done.error && (
        <Notice tone="bad" title="It may have been done only in part">
          {done.error.message} It is safe to press the button again.
        </Notice>
      )}
      <Card title={`${done.data ? 'Outcome' : 'Preview'}: ${label.toLowerCase()}`} aside={buttons}>
        {outcomes.length > 0 ? (
          <Outcomes outcomes={outcomes} />
        ) : (
          <p className="body muted">The selected stores have no such printer.</p>
        )}
      </Card>
    </div>
  );
}
