import { Button, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api, errorText } from '../api/client';
import { setLogin } from '../api/query-client';
import { TextField } from '../components/fields';
import styles from './shell.module.css';
import { LanguageButton } from './LanguageButton';
import { useShellTexts } from './texts';

export function LoginPage(): ReactNode {
  const t = useShellTexts();
  const [username, setUsername] = useState('');
  const [password, setPassword] = useState('');
  const logIn = useMutation({
    mutationFn: () => api.post('/login', { body: { username: username.trim(), password } }),
    // The token is not kept: it stays in its cookie, which scripts cannot read.
    onSuccess: ({ username, role, rights, expiresAt }) => setLogin({ username, role, rights, expiresAt }),
    gcTime: 0,
  });

  return (
    <main className={styles.centred}>
      <Paper
        component="form"
        withBorder
        p="xl"
        w={380}
        onSubmit={(event) => {
          event.preventDefault();
          logIn.mutate();
        }}
      >
        <Stack>
          <Group justify="space-between" align="start">
            <div>
              <Title order={1} size="h2">
                Gwanje 관제
              </Title>
              <Text c="dimmed">{t('tagline')}</Text>
            </div>
            <LanguageButton />
          </Group>
          <TextField
            label={t('username')}
            autoComplete="username"
            autoCapitalize="none"
            autoFocus
            required
            withAsterisk={false}
            value={username}
            onChange={setUsername}
          />
          <TextField
            label={t('password')}
            type="password"
            autoComplete="current-password"
            value={password}
            onChange={setPassword}
          />
          {logIn.error && (
            <Text role="alert" c="var(--fault)" size="sm">
              {t(errorText(logIn.error))}
            </Text>
          )}
          <Button type="submit" loading={logIn.isPending}>
            {t('logIn')}
          </Button>
        </Stack>
      </Paper>
    </main>
  );
}
