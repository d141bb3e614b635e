import { validate } from '@mudlark/kernel';
import type { Document, DocumentFormat } from '@mudlark/pipeline';
import { carryComments } from './comments.ts';
import type { Folder } from './folder.ts';
import { isRecord, locate, parseJson } from './json.ts';
import { findMistakes } from './mistakes.ts';

function decode<T extends object>(text: string, { path, version, schema, migrate }: DocumentFormat<T>): T {
  const stored = parseJson(text, path);
  if (!isRecord(stored)) throw new Error(`${path}:1:1: expected an object in braces.`);
  const { version: found = 1, ...contents } = stored;
  if (!Number.isInteger(found) || (found as number) > version)
    throw new Error(
      `${locate(text, path, ['version'])}: the file has version ${JSON.stringify(found)}, and this Mudlark reads up to ${version}.`,
    );
  const current = (found as number) < version && migrate ? migrate(contents, found as number) : contents;
  try {
    return validate(schema, current);
  } catch (error) {
    const [mistake] = findMistakes(schema, current);
    throw mistake ? new Error(`${locate(text, path, mistake.path)}: ${mistake.message}`) : error;
  }
}

export function openDocument<T extends object>(folder: Folder, format: DocumentFormat<T>): Document<T> {
  const { path, version, schema, secret } = format;
  const contentsOf = (text: string | undefined): T => {
    if (text === undefined) return validate(schema, {});
    try {
      return decode(text, format);
    } catch (cause) {
      throw new Error(`${(cause as Error).message} The file is left as it is until you mend or remove it.`, { cause });
    }
  };
  return {
    read: () => contentsOf(folder.readText(path)),
    update: change =>
      folder.locked(path, () => {
        const before = folder.readText(path);
        const value = change(contentsOf(before));
        // What could not be read back must not be written.
        validate(schema, JSON.parse(JSON.stringify(value)));
        const after = `${JSON.stringify({ version, ...value }, null, 2)}\n`;
        folder.writeText(path, before ? carryComments(before, after, path) : after, { secret });
        return value;
      }),
  };
}
