import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { homeScreen } from './home-screen.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Writes dist/dashboard, which the API serves. */
export async function buildDashboard() {
  await build({
    root: here('.'),
    configFile: false,
    logLevel: 'warn',
    plugins: [homeScreen(here('src/logo.svg'))],
    resolve: {
      alias: {
        '@tearbar/client': here('../../libs/client/src/index.ts'),
        '@tearbar/install-command': here('../../libs/install-command/src/index.ts'),
      },
    },
    // Whatever NODE_ENV is while building, users get React's production build.
    define: { 'process.env.NODE_ENV': '"production"' },
    oxc: { jsx: { runtime: 'automatic', development: false } },
    build: {
      outDir: here('../../dist/dashboard'),
      emptyOutDir: true,
      assetsDir: 'static',
      sourcemap: true,
      // One script, so that a page left open over an upgrade never asks for a part that is gone.
      chunkSizeWarningLimit: 1000,
      // The content security policy takes no inlined fonts or scripts.
      assetsInlineLimit: 0,
      license: { fileName: 'LICENSES.md' },
      // "use client" means nothing to a page with no server components.
      rolldownOptions: { checks: { pluginTimings: false, moduleLevelDirective: false } },
    },
  });
}
