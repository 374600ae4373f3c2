import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { useRights } from '../api/session';
import { Page } from '../ui/page';

const TABS = [
  ['/setup', 'New store'],
  ['/setup/import', 'Import'],
  ['/setup/keys', 'Keys'],
  ['/setup/channels', 'Channels'],
  ['/setup/webhooks', 'Webhooks'],
] as const;

/** What the pages under Set-up share. */
export function SetupPage({ children }: { children: ReactNode }): ReactNode {
  const [location] = useLocation();
  const { own } = useRights();
  return (
    <Page title="Set-up">
      {own && (
        <nav className="tabs" aria-label="Set-up">
          {TABS.map(([href, label]) => (
            <Link key={href} href={href} aria-current={href === location ? 'page' : undefined}>
              {label}
            </Link>
          ))}
        </nav>
      )}
      {children}
    </Page>
  );
}
