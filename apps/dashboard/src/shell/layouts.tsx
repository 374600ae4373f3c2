import type { ReactNode } from 'react';
import { Redirect, Route, Switch } from 'wouter';
import { useRights } from '../api/session';
import { ManagerShell } from '../manager/manager-shell';
import { WallScreen } from '../wall/wall-screen';

/** The addresses of the views that follow the browser's language. */
export const TRANSLATED_VIEWS = /^\/(invitation|manager|wall)(\/|$)/;

/** Two views have a layout of their own. `children` is the one that the rest share. */
export function Layouts({ children }: { children: ReactNode }): ReactNode {
  const { manager } = useRights();
  return (
    <Switch>
      <Route path="/wall" component={WallScreen} />
      <Route path="/manager/:store?">{({ store }) => <ManagerShell store={store} />}</Route>
      {manager && (
        <Route path="/">
          <Redirect to="/manager" replace />
        </Route>
      )}
      <Route>{children}</Route>
    </Switch>
  );
}
