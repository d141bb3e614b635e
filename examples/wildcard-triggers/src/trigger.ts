import type { Trigger, TriggerDefinition, TriggerSelector } from '@mudlark/triggers';

const SUPPORTED = 'name namespace group priority enabled match tags gag stop command action'.split(' ');

function regexpOf({ match }: TriggerDefinition): RegExp {
  if (typeof match === 'string') {
    const parts = match.split('*').map(part => part.replace(/[\\^$.+?()[\]{}|]/g, '\\$&'));
    return new RegExp(`^${parts.join('(.*?)')}$`);
  }
  if (match instanceof RegExp) return match;
  if (match && 'regexp' in match) return match.regexp;
  throw new Error('a wildcard trigger needs one pattern to match.');
}

/** One trigger. It refuses what this engine cannot do, which is better than a rule that silently does less. */
export class WildcardTrigger implements Trigger {
  readonly name: string | undefined;
  readonly namespace: string;
  readonly group: string | undefined;
  readonly pattern: string;
  readonly paused = false;
  priority: number;
  enabled: boolean;
  hits = 0;
  private readonly regexp: RegExp;

  constructor(
    readonly id: number,
    readonly owner: string,
    readonly definition: TriggerDefinition,
  ) {
    const [key] = Object.entries(definition).find(([key, value]) => value && !SUPPORTED.includes(key)) ?? [];
    if (key) throw new Error(`the wildcard engine has no "${key}".`);
    this.regexp = regexpOf(definition);
    this.name = definition.name;
    this.namespace = definition.namespace ?? owner;
    this.group = definition.group;
    this.pattern = typeof definition.match === 'string' ? definition.match : this.regexp.source;
    this.priority = definition.priority ?? 100;
    this.enabled = definition.enabled ?? true;
  }

  find(text: string): RegExpExecArray | null {
    this.regexp.lastIndex = 0;
    return this.enabled ? this.regexp.exec(text) : null;
  }

  fits(selector: TriggerSelector): boolean {
    if (typeof selector === 'string') return this.name === selector;
    const keys = ['id', 'name', 'group', 'namespace', 'owner'] as const;
    const same = keys.every(key => selector[key] === undefined || selector[key] === this[key]);
    return same && (this.name ?? '').startsWith(('prefix' in selector && selector.prefix) || '');
  }
}
