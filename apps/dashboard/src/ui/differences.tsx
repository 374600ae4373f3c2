import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Difference } from '../api/types';
import { sentence } from './format';

/** Each field that changes, before and after. What is new has no before. */
export function Differences({
  fields,
  isNew,
}: {
  fields: Difference[];
  isNew?: boolean;
}): ReactNode {
  return (
    <dl className="differences">
      {fields.map(({ field, before, after }) => (
        <div key={field}>
          <dt>{sentence(field)}</dt>
          <dd>
            {!isNew && (
              <>
                <span className="muted">{before === null ? <i>none</i> : <bdi>{before}</bdi>}</span>{' '}
                <ArrowRight role="img" aria-label="becomes" />{' '}
              </>
            )}
            {after === null ? <i>none</i> : <bdi>{after}</bdi>}
          </dd>
        </div>
      ))}
    </dl>
  );
}
