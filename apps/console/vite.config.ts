import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  root: import.meta.dirname,
  plugins: [react()],
  resolve: { tsconfigPaths: true },
  logLevel: 'warn',
  build: { outDir: '../../dist/console', emptyOutDir: true, chunkSizeWarningLimit: 2000 },
});
