import { STYLE_NONCE } from './policy';
import '@mantine/core/styles.css';
import './look/global.css';
import { MantineProvider } from '@mantine/core';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { queries } from './api/queries';
import { App } from './frame/App';
import { startFlashing } from './look/flash';
import { FONT } from './look/palette';
import { colourVariables, THEME } from './look/theme';

// A canvas does not redraw when a font arrives, and labels are placed by their measured width.
await document.fonts.load(`14px ${FONT}`, '관제').catch(() => undefined);
startFlashing();

createRoot(document.getElementById('root') ?? document.body).render(
  <StrictMode>
    <MantineProvider
      theme={THEME}
      cssVariablesResolver={colourVariables}
      forceColorScheme="dark"
      getStyleNonce={() => STYLE_NONCE}
    >
      <QueryClientProvider client={queries}>
        <App />
      </QueryClientProvider>
    </MantineProvider>
  </StrictMode>,
);
