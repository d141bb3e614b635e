import type { JSX } from 'preact';
import type { JsonSchema } from '../src/plugin-list.ts';
import { Check, Choice, NumberField, ParsedField, TextField } from './fields.tsx';

interface Props {
  readonly label: string;
  readonly schema: JsonSchema;
  /** Undefined leaves the option to its default. */
  readonly value: unknown;
  change(value: unknown): void;
}

/** Turns `maxLineLength` into `Max line length`. */
const inWords = (key: string): string =>
  key.replace(/(?<=[a-z])[A-Z]/g, letter => ` ${letter.toLowerCase()}`).replace(/^./, letter => letter.toUpperCase());

/** What is not JSON goes on as text, which suits an option that may be a word, and else fails with the reason. */
function fromJson(text: string): unknown {
  try {
    return text.trim() ? JSON.parse(text) : undefined;
  } catch {
    return text;
  }
}

/** The control for one option, or the controls for an object of them. */
export function Option({ label, schema, value, change }: Props): JSX.Element {
  const { type, properties, description: hint, default: initial } = schema;
  const field = { label, hint, placeholder: typeof initial === 'string' ? initial : JSON.stringify(initial) };
  // An option at its default is left out of config.json, so that it follows a better default.
  const pick = (next: unknown): void => change(next === initial ? undefined : next);
  if (properties) {
    const options = (value ?? {}) as Record<string, unknown>;
    return (
      <fieldset class="tool-options">
        <legend>{label}</legend>
        {Object.entries(properties).map(([key, inner]) => (
          <Option
            key={key}
            label={inWords(key)}
            schema={inner}
            value={options[key]}
            change={next => change({ ...options, [key]: next })}
          />
        ))}
      </fieldset>
    );
  }
  if (schema.enum) {
    const choices = [...(initial === undefined ? [undefined] : []), ...schema.enum];
    const named = choices.map(choice => [choice, String(choice ?? 'Not set')] as const);
    return <Choice label={label} hint={hint} value={value ?? initial} choices={named} change={pick} />;
  }
  if (type === 'boolean') return <Check label={label} hint={hint} value={Boolean(value ?? initial)} change={pick} />;
  if (type === 'number' || type === 'integer')
    return <NumberField {...field} value={value as number} change={change} />;
  if (type === 'string')
    return <TextField {...field} value={value as string} change={text => change(text || undefined)} />;
  return (
    <ParsedField
      {...field}
      hint={`${hint ?? ''} Written as JSON.`}
      rows={2}
      value={value}
      parse={fromJson}
      format={json => JSON.stringify(json) ?? ''}
      change={change}
    />
  );
}
