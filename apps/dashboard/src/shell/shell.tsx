import {
  Activity,
  Bell,
  ChartColumn,
  FlaskConical,
  LayoutTemplate,
  ReceiptText,
  Settings2,
  Smartphone,
  Store,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { useLiveConnection } from '../api/live';
import { useRights } from '../api/session';
import { isDemo } from '../demo/is-demo';
import { PasswordAction } from '../users/password-action';
import { ConnectionBadge } from './connection';
import { MainArea } from './main-area';
import { Brand } from './sign-in';
import { SignOutButton } from './sign-out';
import { ThemeButton } from './theme';

function Sections(): ReactNode {
  const [location] = useLocation();
  const { admin, manager } = useRights();
  const current = `/${location.split('/')[1]}`
    .replace('/printers', '/stores')
    .replace('/boxes', '/stores')
    .replace('/bulk', '/stores')
    .replace('/orders', '/jobs');
  const sections = [
    manager
      ? { href: '/manager', label: 'Manager’s view', Icon: Smartphone }
      : { href: '/', label: 'Fleet', Icon: Activity },
    { href: '/alerts', label: 'Alerts', Icon: Bell },
    { href: '/stores', label: 'Stores', Icon: Store },
    { href: '/jobs', label: 'Jobs', Icon: ReceiptText },
    { href: '/reports', label: 'Reports', Icon: ChartColumn },
    { href: '/templates', label: 'Templates', Icon: LayoutTemplate },
    ...(admin ? [{ href: '/setup', label: 'Set-up', Icon: Settings2 }] : []),
    ...(isDemo ? [{ href: '/demo', label: 'Demo', Icon: FlaskConical }] : []),
  ];
  return (
    <nav aria-label="Sections">
      {sections.map(({ href, label, Icon }) => (
        <Link key={href} href={href} aria-current={href === current ? 'page' : undefined}>
          <Icon />
          {label}
        </Link>
      ))}
    </nav>
  );
}

export function Shell({ keyName, children }: { keyName: string; children: ReactNode }): ReactNode {
  const connection = useLiveConnection();
  return (
    <div className="shell">
      <header className="sidebar">
        <a className="button skip" href="#main">
          Skip to the content
        </a>
        <Brand />
        <Sections />
        <div className="account">
          <div>
            <ConnectionBadge {...connection} />
            <small title={`Signed in as “${keyName}”`}>{keyName}</small>
          </div>
          <PasswordAction />
          <ThemeButton />
          <SignOutButton />
        </div>
      </header>
      <MainArea connection={connection}>{children}</MainArea>
    </div>
  );
}
