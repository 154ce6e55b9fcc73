import { STYLE_NONCE } from './policy';
import '@mantine/core/styles.css';
import './look/global.css';
import { MantineProvider } from '@mantine/core';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { queries } from './api/queries';
import { WatchPage } from './draft/WatchPage';
import { App } from './frame/App';
import { startFlashing } from './look/flash';
import { FONT } from './look/palette';
import { colourVariables, THEME } from './look/theme';

// A canvas does not redraw when a font arrives, and labels are placed by their measured width.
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
      <QueryClientProvider client={queries}>
        {root.dataset.app === 'watch' ? <WatchPage /> : <App />}
      </QueryClientProvider>
    </MantineProvider>
  </StrictMode>,
);
