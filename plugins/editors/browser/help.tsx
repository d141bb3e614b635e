import type { PanelProps } from '@mudlark/ui-web/panel';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { HelpState } from '../src/help.ts';
import { mentions, Search } from './fields.tsx';
import { useAnswer } from './requests.tsx';
import { Entry, Rows, Split, Welcome } from './split.tsx';

/** A part of the manual, under one heading. */
export interface Section {
  /** As other pages link to it: `panels.md` for a page's opening, or `panels.md#party`. */
  readonly id: string;
  readonly page: string;
  readonly title: string;
  readonly text: string;
  readonly html: string;
}

interface Topic {
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly text: string;
}

const fileOf = (id: string): string => id.split('#')[0] ?? '';

/** Lists the topics that have every word: first those with them in the title, then those that say them most. */
function search(topics: readonly Topic[], query: string): Topic[] {
  const [word = ''] = query.trim().toLowerCase().split(/\s/);
  const score = ({ title, text }: Topic): number =>
    mentions(query, title) ? Number.MAX_SAFE_INTEGER : text.toLowerCase().split(word).length;
  return topics
    .filter(topic => mentions(query, topic.title, topic.summary, topic.text))
    .sort((a, b) => score(b) - score(a));
}

function Command({ name, usage, description, details, owner }: HelpState[number]): JSX.Element {
  return (
    <>
      <h3>/{name}</h3>
      <pre>
        /{name} {usage}
      </pre>
      <p>{description}</p>
      {details && <p class="help-details">{details}</p>}
      <p class="muted">From the plugin {owner}.</p>
    </>
  );
}

export function Help({ state: commands }: PanelProps<HelpState>): JSX.Element {
  const [query, setQuery] = useState('');
  const [chosen, choose] = useState<string>();
  const sections = useAnswer(() => import('@mudlark/editors/manual'), []).answer?.default ?? [];
  const topics: Topic[] = [
    ...sections
      .filter(({ id }) => query.trim() || id === fileOf(id))
      .map(({ id, title, page, text }) => ({ id, title, summary: id === fileOf(id) ? '' : page, text })),
    ...commands.map(({ name, usage = '', description = '', details = '' }) => ({
      id: `/${name}`,
      title: `/${name}`,
      summary: description,
      text: `${usage} ${details}`,
    })),
  ];
  const found = search(topics, query);
  const command = commands.find(({ name }) => `/${name}` === chosen);
  const page = sections.filter(({ id }) => chosen && fileOf(id) === fileOf(chosen));

  function follow(event: MouseEvent): void {
    const topic = (event.target as Element).closest('a[data-topic]')?.getAttribute('data-topic');
    if (!topic) return;
    event.preventDefault();
    choose(topic);
  }

  return (
    <Split
      chosen={chosen !== undefined}
      back={() => choose(undefined)}
      tools={<Search label="Search the help" value={query} change={setQuery} />}
      list={
        <>
          <Rows of={found}>
            {({ id, title, summary }) => (
              <Entry key={id} title={title} summary={summary} current={id === chosen} choose={() => choose(id)} />
            )}
          </Rows>
          {!found.length && <p class="tool-note">Nothing mentions that.</p>}
        </>
      }
    >
      {chosen ? (
        // biome-ignore lint/a11y: the keyboard must be able to scroll it, and Enter on a link is a click.
        <article key={chosen} class="tool-scroll help" tabIndex={0} aria-label="Help topic" onClick={follow}>
          {command && <Command {...command} />}
          {page.map(({ id, html }) => (
            <Part key={id} html={html} wanted={id === chosen} />
          ))}
        </article>
      ) : (
        <Welcome title="How do I…">
          <p>Search the manual and every command, those of your own plugins and scripts included.</p>
        </Welcome>
      )}
    </Split>
  );
}

function scrollTo(element: HTMLElement | null): void {
  requestAnimationFrame(() => element?.scrollIntoView());
}

function Part({ html, wanted }: { html: string; wanted: boolean }): JSX.Element {
  // This is the project's own manual, rendered when the package is built.
  return <div ref={wanted ? scrollTo : undefined} dangerouslySetInnerHTML={{ __html: html }} />;
}
