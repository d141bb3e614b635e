import { randomBytes } from 'node:crypto';
import type { Content } from './files.ts';

/** What a panel's module may import. These are the page's own copies, so that hooks and signals work across both. */
const IMPORTS = {
  preact: './page/preact.js',
  'preact/hooks': './page/hooks.js',
  'preact/jsx-runtime': './page/jsx-runtime.js',
  '@preact/signals': './page/signals.js',
  '@mudlark/ui-web/panel': './page/panel.js',
  'mudlark/panel': './page/panel.js',
};

/** The policy for everything but the page, which stops an SVG that is opened by itself from running scripts. */
export const INERT = "default-src 'none'; sandbox";

/** Makes the page, and the content security policy that goes with it. */
export function createPage(host: string, theme: string): Content & { readonly policy: string } {
  const [script, style] = [0, 1].map(() => randomBytes(16).toString('base64'));
  const policy = [
    "default-src 'none'",
    `script-src 'self' 'nonce-${script}'`,
    `style-src 'self' 'nonce-${style}'`,
    // xterm sets 24-bit colours through the style attribute.
    "style-src-attr 'unsafe-inline'",
    "img-src 'self' data:",
    "font-src 'self'",
    "media-src 'self'",
    // Older Safari does not count a WebSocket as 'self', and the policy's grammar has no IPv6 addresses.
    `connect-src 'self'${host.startsWith('[') ? '' : ` ws://${host} wss://${host}`}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
  const body = `<!doctype html>
<html lang="en" data-theme="${theme}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover, interactive-widget=resizes-content">
<meta name="style-nonce" nonce="${style}">
<title>Mudlark</title>
<link rel="icon" href="page/icon.svg">
<link rel="stylesheet" href="page/main.css">
<script type="importmap" nonce="${script}">${JSON.stringify({ imports: IMPORTS })}</script>
<script type="module" src="page/main.js"></script>
<body><noscript>Mudlark needs JavaScript.</noscript></body>
</html>
`;
  return { type: 'text/html; charset=utf-8', body, policy };
}
