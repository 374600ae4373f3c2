import { ChevronRight } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { Link } from 'wouter';
import { dotted } from './format';
import { type Loadable, Loaded } from './states';

interface PageProps {
  title: string;
  /** The pages above this one, as label and address. */
  trail?: [string, string][];
  /** How many it shows, for the tab's title. */
  problems?: number;
  badge?: ReactNode;
  lead?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function TabTitle({ title, problems }: Pick<PageProps, 'title' | 'problems'>): ReactNode {
  return <title>{`${problems ? `(${problems}) ` : ''}${dotted(title, 'Tearbar')}`}</title>;
}

export function Page(props: PageProps): ReactNode {
  const { title, trail, problems, badge, lead, actions, children } = props;
  return (
    <>
      <TabTitle title={title} problems={problems} />
      <header className="page-head">
        <div>
          {trail && (
            <nav className="trail" aria-label="Breadcrumb">
              {trail.map(([label, href]) => (
                <Link key={href} href={href}>
                  {label}
                  <ChevronRight />
                </Link>
              ))}
            </nav>
          )}
          <div className="row">
            <h1>{title}</h1>
            {badge}
          </div>
          {lead && <p className="muted">{lead}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </>
  );
}

interface CardProps {
  title: string;
  aside?: ReactNode;
  children: ReactNode;
}

export function Card({ title, aside, children }: CardProps): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        {aside && <div className="row">{aside}</div>}
      </header>
      {children}
    </section>
  );
}

/** Names and values. One with no value is left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(facts)
        .filter(([, value]) => Boolean(value))
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

/** A page whose subject is still loading, or could not be loaded. */
export function PendingPage({
  title,
  query,
}: {
  title: string;
  query: Loadable<unknown>;
}): ReactNode {
  return (
    <Page title={title}>
      <div className="card">
        <Loaded query={query}>{() => null}</Loaded>
      </div>
    </Page>
  );
}
