import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { loginQuery } from '../api/query-client';
import { FeedProvider } from '../feed/FeedProvider';
import { Shell, Connecting } from './Shell';
import { LoginPage } from './LoginPage';

export function App(): ReactNode {
  const { data: login, isPending } = useQuery(loginQuery);
  if (isPending) return <Connecting />;
  if (!login) return <LoginPage />;
  return (
    <FeedProvider key={login.username}>
      <Shell login={login} />
    </FeedProvider>
  );
}
