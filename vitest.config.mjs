import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages,plugins,apps,examples}/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    // Tests wait on real sockets, processes and browsers. None of them measures time, so the limits are generous.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 20 } },
    // Node itself loads the built packages, as it does for a player.
    server: { deps: { external: [/\/dist\//] } },
  },
});
