// Type-checks the browser's half and bundles it into dist/page, with the licences of what is bundled.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { writeLicences } from '../../scripts/licences.mjs';

const tsc = fileURLToPath(new URL('../../node_modules/typescript/bin/tsc', import.meta.url));
const { status } = spawnSync(process.execPath, [tsc, '--project', 'browser'], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);

const { metafile } = await build({
  // The libraries are entries too, so that panels can import the very copies that the page uses.
  entryPoints: {
    main: 'browser/main.tsx',
    panel: 'browser/panel.ts',
    icon: 'browser/icon.svg',
    preact: 'preact',
    hooks: 'preact/hooks',
    'jsx-runtime': 'preact/jsx-runtime',
    signals: '@preact/signals',
  },
  outdir: 'dist/page',
  bundle: true,
  splitting: true,
  minify: true,
  metafile: true,
  format: 'esm',
  target: 'es2022',
  loader: { '.woff2': 'file', '.svg': 'copy' },
  logLevel: 'warning',
});

writeLicences(metafile, 'dist/page');
