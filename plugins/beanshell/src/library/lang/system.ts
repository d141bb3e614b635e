import { homedir, tmpdir } from 'node:os';
import { delimiter, sep } from 'node:path';
import { asArray, setItem } from '../../runtime/arrays.ts';
import { declareClass } from '../../runtime/java-class.ts';
import { identityHash } from '../../runtime/objects.ts';
import type { Scope } from '../../runtime/scope.ts';
import { exception } from '../../runtime/throwable.ts';
import { JavaObject } from '../../runtime/values.ts';
import { defineConstants, defineStatic } from '../define.ts';
import { consoleStream } from '../io/writers.ts';
import { propertiesOf } from '../util/properties.ts';

const SYSTEM = declareClass('java.lang.System');

const SYSTEM_NAMES = new Map([
  ['win32', 'Windows'],
  ['darwin', 'Mac OS X'],
  ['linux', 'Linux'],
]);

function properties({ environment }: Scope): Map<string, string> {
  return new Map([
    ['line.separator', '\n'],
    ['file.separator', sep],
    ['path.separator', delimiter],
    ['file.encoding', 'UTF-8'],
    ['java.io.tmpdir', tmpdir()],
    ['os.name', SYSTEM_NAMES.get(process.platform) ?? process.platform],
    ['user.home', homedir()],
    ['user.name', process.env.USER ?? process.env.USERNAME ?? ''],
    ['user.dir', environment.host.directory],
  ]);
}

defineConstants(SYSTEM, { out: consoleStream('print'), err: consoleStream('warn') });

defineStatic(SYSTEM, {
  'static currentTimeMillis(caller)': caller => BigInt(Math.floor(caller.environment.host.now())),
  'static nanoTime()': () => process.hrtime.bigint(),
  'static lineSeparator()': () => '\n',
  'static getProperty(String, String?=, caller)': (name, fallback, caller) =>
    properties(caller).get(name) ?? fallback ?? null,
  'static getProperties(caller)': caller => propertiesOf(properties(caller)),
  'static getenv(String)': name => (Object.hasOwn(process.env, name) ? process.env[name] : null),
  'static identityHashCode(Object)': value => (value instanceof JavaObject ? identityHash(value) : 0),
  'static gc()'() {},
  'static arraycopy(Object, int, Object, int, int)'(source, from, target, to, count) {
    const { items } = asArray(source);
    if (Math.min(from, to, count) < 0 || from + count > items.length || to + count > asArray(target).items.length)
      throw exception('ArrayIndexOutOfBoundsException', 'arraycopy: the range is outside an array');
    for (const [offset, item] of items.slice(from, from + count).entries()) setItem(target, to + offset, item);
  },
});
