import {
  Activity,
  Bell,
  FlaskConical,
  LayoutTemplate,
  LogOut,
  ReceiptText,
  Settings2,
  Store,
} from 'lucide-react';
import { Component, type ReactNode, useEffect, useRef } from 'react';
import { Link, useLocation } from 'wouter';
import { type Connection, useLiveConnection } from '../api/live';
import { signOut, useRights } from '../api/session';
import { isDemo } from '../demo/is-demo';
import { Badge, Notice } from '../ui/badge';
import { Failure } from '../ui/states';
import { Moment } from '../ui/time';
import { toast } from '../ui/toasts';
import { Brand } from './sign-in';
import { ThemeButton } from './theme';

const CONNECTION: Record<Connection['state'], ReactNode> = {
  connecting: <Badge tone="quiet" label="Connecting" />,
  live: <Badge tone="good" label="Live" />,
  lost: <Badge tone="bad" label="Not live" />,
};

function Sections(): ReactNode {
  const [location] = useLocation();
  const { admin } = useRights();
  const current = `/${location.split('/')[1]}`
    .replace('/printers', '/stores')
    .replace('/orders', '/jobs');
  const sections = [
    { href: '/', label: 'Fleet', Icon: Activity },
    { href: '/alerts', label: 'Alerts', Icon: Bell },
    { href: '/stores', label: 'Stores', Icon: Store },
    { href: '/jobs', label: 'Jobs', Icon: ReceiptText },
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

/** Keeps the rest of the page standing when one view throws. */
class ErrorBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    return error ? <Failure error={error} retry={() => location.reload()} /> : this.props.children;
  }
}

export function Shell({ keyName, children }: { keyName: string; children: ReactNode }): ReactNode {
  const connection = useLiveConnection();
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

  const leave = (): void => void signOut().catch(({ message }: Error) => toast(message, 'bad'));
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
            {CONNECTION[connection.state]}
            <small title={`Signed in with the key “${keyName}”`}>{keyName}</small>
          </div>
          <ThemeButton />
          <button className="plain" aria-label="Sign out" title="Sign out" onClick={leave}>
            <LogOut />
          </button>
        </div>
      </header>
      <main id="main" ref={main} tabIndex={-1}>
        {connection.state === 'lost' && (
          <Notice tone="bad" title="The live connection is lost">
            This page shows how things stood at <Moment at={connection.since} />. It keeps trying,
            and catches up by itself.
          </Notice>
        )}
        <ErrorBoundary key={location}>{children}</ErrorBoundary>
      </main>
    </div>
  );
}
