import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { loginQuery } from '../api/queries';
import { FeedProvider } from '../live/context';
import { Frame, Waiting } from './Frame';
import { LoginPage } from './LoginPage';

export function App(): ReactNode {
  const { data: login, isPending } = useQuery(loginQuery);
  if (isPending) return <Waiting />;
  if (!login) return <LoginPage />;
  return (
    <FeedProvider key={login.username}>
      <Frame login={login} />
    </FeedProvider>
  );
}
