import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { signOut, useRights, useSession } from '../api/session';
import { LanguageProvider, useWords } from '../language/use-words';
import { Action } from '../ui/actions';
import { Empty, Loaded } from '../ui/states';
import { Toasts } from '../ui/toasts';
import { InvitationPage } from '../users/invitation-page';
import { Layouts, TRANSLATED_VIEWS } from './layouts';
import { Routes } from './routes';
import { Shell } from './shell';
import { SignInLayout, SignIn } from './sign-in';

function Screen(): ReactNode {
  const words = useWords().signIn;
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
            title={words.onlyPrints}
            action={<Action label={words.useAnotherKey} run={signOut} />}
          >
            {words.needsRead}
          </Empty>
        )}
      </Loaded>
    </SignInLayout>
  );
}

export function App(): ReactNode {
  const [location] = useLocation();
  const isSignedIn = useRights().read;
  return (
    <LanguageProvider translated={!isSignedIn || TRANSLATED_VIEWS.test(location)}>
      <Screen />
      <Toasts />
    </LanguageProvider>
  );
}
