import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useStores } from '../api/lists';
import { useLiveConnection } from '../api/live';
import { useWords } from '../language/use-words';
import { ConnectionBadge } from '../shell/connection';
import { MainArea } from '../shell/main-area';
import { Brand } from '../shell/sign-in';
import { SignOutButton } from '../shell/sign-out';
import { ThemeButton } from '../shell/theme';
import { Loaded } from '../ui/states';
import { PasswordAction } from '../users/password-action';
import { StoreChooser } from './store-chooser';
import { StoreView } from './store-view';

function Footer({ store }: { store?: string }): ReactNode {
  const { install, stores } = useWords();
  return (
    <footer>
      <details className="install">
        <summary>{install.title}</summary>
        <p>{install.iphone}</p>
        <p>{install.android}</p>
      </details>
      <div className="row spread">
        <Link href={store ? `/stores/${store}` : '/stores'}>{stores.details}</Link>
        <div className="row">
          <PasswordAction />
          <ThemeButton />
        </div>
      </div>
    </footer>
  );
}

/** One column, for a phone. Someone with a single store never has to choose it. */
export function ManagerShell({ store: asked }: { store?: string }): ReactNode {
  const connection = useLiveConnection();
  const stores = useStores();
  const only = stores.data?.length === 1 ? stores.data[0]?.id : undefined;
  const store = asked ? encodeURIComponent(asked) : only;
  return (
    <div className="manager">
      <header>
        <Brand />
        <ConnectionBadge {...connection} />
        <SignOutButton />
      </header>
      <MainArea connection={connection}>
        <Loaded query={stores}>
          {() => (store ? <StoreView id={store} isOnly={store === only} /> : <StoreChooser />)}
        </Loaded>
      </MainArea>
      <Footer store={store} />
    </div>
  );
}
