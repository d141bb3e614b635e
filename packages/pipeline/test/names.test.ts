import { decodeText, parseAddress, safeFileName } from '@mudlark/pipeline';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fuzz } from '../../../test/fuzz.ts';

const soup = (...parts: string[]) => fc.string({ unit: fc.constantFrom(...parts) });

it('reads an address into a name that reads back the same, or says how to write one', () => {
  const holds = (text: string) => {
    let world: ReturnType<typeof parseAddress>;
    try {
      world = parseAddress(text);
    } catch (error) {
      expect(error.message).toContain('host:port');
      return;
    }
    expect(parseAddress(world.name)).toMatchObject({ host: world.host, port: world.port });
  };
  fc.assert(fc.property(soup('a', '.', ':', '::1', '[', ']', ' ', '23', '0', '/', 'telnet://', 'wss://'), holds), fuzz);
});

it('makes one harmless file name of any name', () => {
  const names = fc.oneof(
    soup('.', '..', '/', '\\', ':', ' ', 'con', 'a', '\0', '\ud800'),
    fc.string({ unit: 'binary' }),
  );
  const holds = (name: string) =>
    void expect(safeFileName(name)).not.toMatch(/[/\\:*?"<>|\p{Cc}\p{Cs}]|^[. ]|[. ]$|^$|^con(?:\.|$)/iu);
  fc.assert(fc.property(names, holds), fuzz);
});

it('reads any text back from each encoding that editors save', () => {
  const holds = (rest: string) => {
    const text = `// ${rest}`;
    const utf16 = [text, `\ufeff${text}`].map(saved => Buffer.from(saved, 'utf16le'));
    const swapped = utf16.map(bytes => Buffer.from(bytes).swap16());
    for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`), ...utf16, ...swapped])
      expect(decodeText(bytes)).toBe(text);
  };
  fc.assert(fc.property(fc.string({ unit: 'binary' }), holds), fuzz);
});
