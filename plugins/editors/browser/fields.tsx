import type { ComponentChildren, JSX } from 'preact';
import { useId, useState } from 'preact/hooks';

interface FieldProps {
  readonly label: string;
  readonly hint?: ComponentChildren;
  children(links: { id: string; 'aria-describedby': string | undefined }): JSX.Element;
}

/** A control with its label above and its hint below. */
export function Field({ label, hint, children }: FieldProps): JSX.Element {
  const id = useId();
  return (
    <div class="tool-field">
      <label for={id}>{label}</label>
      {children({ id, 'aria-describedby': hint ? `${id}-hint` : undefined })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

interface TextProps extends Omit<FieldProps, 'children'> {
  readonly value: string | undefined;
  readonly placeholder?: string | undefined;
  /** Makes it a box of several lines. */
  readonly rows?: number;
  change(value: string): void;
}

/** Text that the client or the game reads, so a phone must not correct it. */
export function TextField({ label, hint, value = '', placeholder, rows, change }: TextProps): JSX.Element {
  const shared = {
    class: 'mono',
    value,
    placeholder,
    spellcheck: false,
    autocapitalize: 'off',
    autocomplete: 'off',
    onInput: (event: Event) => change((event.currentTarget as HTMLInputElement).value),
  } as const;
  return (
    <Field label={label} hint={hint}>
      {links => (rows ? <textarea {...links} {...shared} rows={rows} /> : <input {...links} {...shared} />)}
    </Field>
  );
}

interface ParsedProps<T> extends Omit<TextProps, 'value' | 'change'> {
  readonly value: T;
  parse(text: string): T;
  format(value: T): string;
  change(value: T): void;
}

/** Text that stands for a value. What was typed, such as `1.` or `tell,`, stays for as long as it means that value. */
export function ParsedField<T>({ value, parse, format, change, ...field }: ParsedProps<T>): JSX.Element {
  const [typed, setTyped] = useState<string>();
  const text = typed !== undefined && format(parse(typed)) === format(value) ? typed : format(value);
  const type = (next: string): void => {
    setTyped(next);
    change(parse(next));
  };
  return <TextField {...field} value={text} change={type} />;
}

type NumberProps = Omit<ParsedProps<number | undefined>, 'parse' | 'format'>;

/** What is not a number goes on as text, so that saving it fails with the reason. */
const toNumber = (text: string): number | undefined =>
  text.trim() ? (Number.isFinite(Number(text)) ? Number(text) : (text as never)) : undefined;

export function NumberField(props: NumberProps): JSX.Element {
  return <ParsedField {...props} parse={toNumber} format={value => String(value ?? '')} />;
}

interface CheckProps {
  readonly label: string;
  readonly value: boolean | undefined;
  readonly hint?: string | undefined;
  change(value: boolean): void;
}

export function Check({ label, value = false, hint, change }: CheckProps): JSX.Element {
  return (
    <label class="tool-check">
      <input type="checkbox" checked={value} onChange={event => change(event.currentTarget.checked)} />
      <span>
        {label}
        {hint && <small>{hint}</small>}
      </span>
    </label>
  );
}

interface ChoiceProps<T> extends Omit<FieldProps, 'children'> {
  readonly value: T;
  readonly choices: readonly (readonly [value: T, label: string])[];
  change(value: T): void;
}

export function Choice<T>({ value, choices, change, ...field }: ChoiceProps<T>): JSX.Element {
  return (
    <Field {...field}>
      {links => (
        <select {...links} onChange={event => change(choices[event.currentTarget.selectedIndex]?.[0] as T)}>
          {choices.map(([choice, label]) => (
            <option key={label} selected={choice === value}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Search(props: { label: string; value: string; change(value: string): void }): JSX.Element {
  const { label, value, change } = props;
  return (
    <input
      type="search"
      class="grow"
      aria-label={label}
      placeholder={label}
      value={value}
      onInput={event => change(event.currentTarget.value)}
    />
  );
}

/** Tells whether the texts together hold every word of a query, in any letter case. */
export function mentions(query: string, ...texts: (string | undefined)[]): boolean {
  const all = texts.join(' ').toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every(word => all.includes(word));
}

interface NamerProps {
  readonly label: string;
  readonly placeholder: string;
  /** What the button says. */
  readonly verb: string;
  make(name: string): void;
}

/** Asks for the name of something new. */
export function Namer({ label, placeholder, verb, make }: NamerProps): JSX.Element {
  const [name, setName] = useState('');
  const submit = (event: Event): void => {
    event.preventDefault();
    make(name.trim());
    setName('');
  };
  return (
    <form class="tool-bar grow" onSubmit={submit}>
      <input
        aria-label={label}
        placeholder={placeholder}
        autocapitalize="off"
        required
        value={name}
        onInput={event => setName(event.currentTarget.value)}
      />
      <button type="submit">{verb}</button>
    </form>
  );
}
