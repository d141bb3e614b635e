import { isAbsolute, join, relative, sep } from 'node:path';
import { createRule } from '@mudlark/pipeline';
import type { ModuleContext } from '@mudlark/script-host';
import type { Host } from '../runtime/environment.ts';
import type { Screen } from './screen.ts';

/** Scripts name each other by where they lay in BatClient's folder, on whatever computer that was. */
const IN_BATCLIENT = /^.*[\\/]batclient[\\/](scripts[\\/].*)$/i;

/** The places to look for a script that another names. The copy in the profile goes before the one left behind. */
function placesOf(path: string, profile: string): string[] {
  const moved = IN_BATCLIENT.exec(path)?.[1]?.split(/[\\/]/);
  return [
    ...(moved ? [join(profile, ...moved)] : []),
    path,
    ...(path.startsWith(profile + sep) ? [join(profile, 'scripts', relative(profile, path))] : []),
  ];
}

/** Gives the interpreter what it needs of the client. */
export function hostOf({ mud, readText }: ModuleContext, screen: Screen): Host {
  const { dir } = mud.profile;
  const rule = createRule(mud, 'code');
  const read = (path: string): ReturnType<Host['readScript']> => {
    const inside = relative(dir, path);
    try {
      return {
        source: readText(path),
        name: inside.startsWith('..') || isAbsolute(inside) ? path : inside.replaceAll(sep, '/'),
      };
    } catch {
      return undefined;
    }
  };
  return {
    directory: dir,
    print: text => screen.print('main', text),
    warn: text => mud.notices.info(`${mud.name}: ${text.trimEnd()}`),
    report: error => mud.notices.fault(error, mud.guard.rule ?? rule),
    now: () => mud.clock.now(),
    after: (milliseconds, task) => mud.timers.after(milliseconds, task),
    readScript: path =>
      placesOf(path, dir).reduce<ReturnType<typeof read>>((found, place) => found ?? read(place), undefined),
  };
}
