import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { signOut, useRights, useSession } from '../api/session';
import { LanguageProvider } from '../language/use-words';
import { Action } from '../ui/actions';
import { Empty, Loaded } from '../ui/states';
import { Toasts } from '../ui/toasts';
import { InvitationPage } from '../users/invitation-page';
import { Layouts, TRANSLATED_VIEWS } from './layouts';
import { Routes } from './routes';
import { Shell } from './shell';
import { SignInLayout, SignIn } from './sign-in';

function Screen(): ReactNode {
  const session = useSession();
  const { read } = useRights();
  const [location] = useLocation();
  if (location === '/invitation') return <InvitationPage />;
  if (session.data === null) return <SignIn />;
  if (session.data && read) {
    return (
      <Layouts>
        <Shell keyName={session.data.key.name}>
          <Routes />
        </Shell>
      </Layouts>
    );
  }
  return (
    <SignInLayout>
      <Loaded query={session}>
        {() => (
          <Empty
            icon={Lock}
            title="This key can only print"
            action={<Action label="Use another key" run={signOut} />}
          >
            The dashboard needs a key with the scope “read”.
          </Empty>
        )}
      </Loaded>
    </SignInLayout>
  );
}

export function App(): ReactNode {
  const [location] = useLocation();
  return (
    <LanguageProvider translated={TRANSLATED_VIEWS.test(location)}>
      <Screen />
      <Toasts />
    </LanguageProvider>
  );
}
