import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** Loads a module on first use. It does so synchronously, because the stream cannot wait for it. */
function lazy<T>(name: string): () => T {
  let loaded: T | undefined;
  return () => {
    loaded ??= require(name) as T;
    return loaded;
  };
}

export const iconv = lazy<typeof import('iconv-lite')>('iconv-lite');

/** Node's own zlib streams are asynchronous, and drop what they had inflated when they meet a bad byte. */
export const pako = lazy<typeof import('pako')>('pako');

export const tls = lazy<typeof import('node:tls')>('node:tls');

export const manifest = lazy<{ readonly version: string }>('../package.json');
