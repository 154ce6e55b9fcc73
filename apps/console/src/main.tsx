import { STYLE_NONCE } from './csp';
import '@mantine/core/styles.css';
import './theme/global.css';
import { MantineProvider } from '@mantine/core';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { queryClient } from './api/query-client';
import { FilePreviewPage } from './draft/FilePreviewPage';
import { App } from './shell/App';
import { startFlashing } from './theme/flash';
import { FONT } from './theme/palette';
import { colourVariables, THEME } from './theme/theme';

// Wait for the font: a canvas does not redraw when it arrives, and labels are placed by their measured width.
await document.fonts.load(`14px ${FONT}`, '관제').catch(() => undefined);
startFlashing();

const root = document.getElementById('root') ?? document.body;
createRoot(root).render(
  <StrictMode>
    <MantineProvider
      theme={THEME}
      cssVariablesResolver={colourVariables}
      forceColorScheme="dark"
      getStyleNonce={() => STYLE_NONCE}
    >
      <QueryClientProvider client={queryClient}>
        {root.dataset.app === 'watch' ? <FilePreviewPage /> : <App />}
      </QueryClientProvider>
    </MantineProvider>
  </StrictMode>,
);
