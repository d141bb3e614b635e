import type { Mud, Plugin } from '@mudlark/kernel';

/** A new version's place among the plugins. It has a handle, and the old version runs on, until the verdict. */
export interface Seat {
  readonly mud: Mud;
  /** Unloads the old version. */
  keep(): Promise<void>;
  /** Unloads the new version, and leaves the old one as it was. */
  discard(): Promise<void>;
}

/**
 * Starts a plugin whose setup lasts until the verdict, which lets several modules be replaced all or none. The kernel
 * runs the setup again when a service that the module uses has been replaced; `restarted` hears of that.
 */
export async function takeSeat(host: Mud, name: string, restarted: () => void): Promise<Seat> {
  let verdict: { resolve(value?: unknown): void; reject(reason: Error): void } | undefined;
  let seated = (_: Mud): void => {};
  const handle = new Promise<Mud>(resolve => {
    seated = resolve;
  });
  const plugin: Plugin = {
    name,
    description: 'One of your scripts or their libraries.',
    setup(mud) {
      if (verdict) return restarted();
      seated(mud);
      return new Promise((resolve, reject) => {
        verdict = { resolve, reject };
      });
    },
  };
  const known = host.plugins.list().some(status => status.name === name);
  const settled = known ? host.plugins.replace(plugin, { overlap: true }) : host.plugins.load(plugin);
  const mud = await Promise.race([handle, settled]);
  if (!mud) throw new Error(`${name} is turned off.`);
  return {
    mud,
    keep() {
      verdict?.resolve();
      return settled;
    },
    async discard() {
      verdict?.reject(new Error('It did not start.'));
      await settled.catch(() => {});
      if (!known && host.active) await host.plugins.unload(name);
    },
  };
}
