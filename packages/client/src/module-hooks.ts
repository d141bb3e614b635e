// Node runs these hooks on a thread of their own, and only once a profile names a plugin from outside the build.
import { isUtf8 } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import type { LoadHook, ResolveHook } from 'node:module';

/** What a plugin may import without installing it. */
const LENT = /^(?:mudlark|zod|@mudlark\/[^/]+)(?:\/|$)/;
/** Marks a plugin's own modules. A new value makes Node read them afresh. */
const MARK = 'mudlark-plugin';

const hosts = new Set<string>();

function marked(url: string, version: string): string {
  const copy = new URL(url);
  if (copy.protocol === 'file:') copy.searchParams.set(MARK, version);
  return copy.href;
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  if (specifier.startsWith(`${MARK}:`)) {
    const { name, from, host, version } = JSON.parse(decodeURIComponent(specifier.slice(MARK.length + 1)));
    hosts.add(host).add(import.meta.url);
    const found = await resolve(name, { ...context, parentURL: from }, next);
    return { ...found, url: marked(found.url, version) };
  }
  const { parentURL } = context;
  const version = parentURL && new URL(parentURL).searchParams.get(MARK);
  try {
    const found = await next(specifier, context);
    return version && specifier.startsWith('.') ? { ...found, url: marked(found.url, version) } : found;
  } catch (error) {
    if (LENT.test(specifier))
      for (const host of hosts)
        try {
          return await next(specifier, { ...context, parentURL: host });
        } catch {
          // The first error is the one that names the plugin.
        }
    throw error;
  }
};

export const load: LoadHook = async (url, context, next) => {
  if (!url.includes(`${MARK}=`) || !/\.m?js\?/.test(url)) return next(url, context);
  const bytes = await readFile(new URL(url));
  if (isUtf8(bytes) && !bytes.includes(0)) return next(url, context);
  const { decodeText } = await import('@mudlark/pipeline');
  return { format: 'module', source: decodeText(bytes), shortCircuit: true };
};
