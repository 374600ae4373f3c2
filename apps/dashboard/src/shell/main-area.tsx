import { type ReactNode, useEffect, useRef } from 'react';
import { useLocation } from 'wouter';
import type { Connection } from '../api/live';
import { ConnectionNotice } from './connection';
import { ErrorBoundary } from './error-boundary';

/** Holds the view that the address names. */
export function MainArea(props: { connection: Connection; children: ReactNode }): ReactNode {
  const [location] = useLocation();
  const main = useRef<HTMLElement>(null);
  const shown = useRef(location);

  // As after a real page load, a new view starts at its top for eyes and keyboard alike.
  useEffect(() => {
    if (shown.current === location) return;
    shown.current = location;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [location]);

  return (
    <main id="main" ref={main} tabIndex={-1}>
      <ConnectionNotice {...props.connection} />
      <ErrorBoundary key={location}>{props.children}</ErrorBoundary>
    </main>
  );
}
