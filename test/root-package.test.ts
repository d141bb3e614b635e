import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const read = path => JSON.parse(readFileSync(new URL(`../${path}`, import.meta.url), 'utf8'));
const [root, client] = [read('package.json'), read('apps/mudlark/package.json')];

it('offers every entry of the client from the root, which is what a tarball or git installs', () => {
  expect(root.exports).toEqual(
    JSON.parse(JSON.stringify(client.exports).replaceAll('./dist/', './dist/mudlark/dist/')),
  );
});
