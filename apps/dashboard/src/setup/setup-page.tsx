import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { type Rights, useRights } from '../api/session';
import { Page } from '../ui/page';

/** Each with the right that it needs. */
const TABS: [href: string, label: string, right: keyof Rights][] = [
  ['/setup', 'New store', 'admin'],
  ['/setup/import', 'Import', 'own'],
  ['/setup/logos', 'Logos', 'admin'],
  ['/setup/users', 'Users', 'people'],
  ['/setup/keys', 'Keys', 'people'],
  ['/setup/channels', 'Channels', 'admin'],
  ['/setup/webhooks', 'Webhooks', 'admin'],
  ['/setup/audit', 'Audit log', 'people'],
];

/** What the pages under Set-up share. */
export function SetupPage({ children }: { children: ReactNode }): ReactNode {
  const [location] = useLocation();
  const rights = useRights();
  return (
    <Page title="Set-up">
      {rights.admin && (
        <nav className="tabs" aria-label="Set-up">
          {TABS.filter(([, , right]) => rights[right]).map(([href, label]) => (
            <Link key={href} href={href} aria-current={href === location ? 'page' : undefined}>
              {href === '/setup' && !rights.own ? 'New printer' : label}
            </Link>
          ))}
        </nav>
      )}
      {children}
    </Page>
  );
}
