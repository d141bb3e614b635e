import type { Mud, Undo } from '@mudlark/kernel';
import { MAX_RULES, RuleFile } from './file.ts';
import { type Kind, keyOf, parseRule, type RuleOf, type SavedRule } from './rule.ts';
import { Running, sameButForSwitch } from './running.ts';
import { type RuleHandler, type RuleScope, type SavedRuleInfo, SavedRulesChanged } from './service.ts';

const SCOPES = ['all', 'world'] as const;
const MAX_COMPLAINTS = 10;

/** The two files of a session's rules, kept in step with what is in force. */
export class RuleBook {
  readonly files: Readonly<Record<RuleScope, RuleFile>>;
  private readonly running = new Running();
  private reported = new Set<string>();
  private saving = false;

  constructor(
    private readonly mud: Mud,
    private readonly defaultScope: RuleScope,
    private readonly saved: () => void,
  ) {
    const { profile, world } = mud;
    this.files = {
      all: new RuleFile(profile, 'rules.json'),
      world: new RuleFile(profile, `${profile.worldFolder(world)}/rules.json`),
    };
  }

  /** What is wrong with the files, and with each rule that is not in force. */
  get problems(): string[] {
    const ofFiles = Object.values(this.files).flatMap(({ damage, dirty, skipped }) => {
      const outlook = dirty ? '\nYour change holds for now, and is saved once the file can be written.' : '';
      return damage ? [damage + outlook, ...skipped] : skipped;
    });
    const ofRules = [...this.running.runs].flatMap(([key, { rule, problem }]) =>
      problem
        ? [`${this.files[this.scopeOf(key) ?? 'all'].path}: skipped the ${rule.kind} "${rule.name}": ${problem}`]
        : [],
    );
    return [...ofFiles, ...ofRules];
  }

  list<K extends Kind>(kind?: K): SavedRuleInfo<RuleOf<K>>[] {
    return SCOPES.flatMap(scope =>
      [...this.files[scope].rules.values()]
        .filter(rule => !kind || rule.kind === kind)
        .map(rule => this.infoOf(rule as RuleOf<K>, scope)),
    );
  }

  find<K extends Kind>(kind: K, name: string): SavedRuleInfo<RuleOf<K>> | undefined {
    const key = keyOf({ kind, name });
    const scope = this.scopeOf(key);
    return scope && this.infoOf(this.files[scope].rules.get(key) as RuleOf<K>, scope);
  }

  parse(value: SavedRule): SavedRule {
    const rule = parseRule(value);
    this.running.handlers.get(rule.kind)?.check?.(rule);
    return rule;
  }

  put(value: SavedRule, wanted?: RuleScope): void {
    const rule = this.parse(value);
    const key = keyOf(rule);
    const scope = wanted ?? this.scopeOf(key) ?? this.defaultScope;
    if (!SCOPES.includes(scope)) throw new Error(`A rule is for "world" or "all", not ${JSON.stringify(scope)}.`);
    const file = this.files[scope];
    const old = file.rules.get(key);
    if (!old && file.rules.size >= MAX_RULES) throw new Error(`${file.path} is full: it holds ${MAX_RULES} rules.`);
    const switched = old && sameButForSwitch(old, rule) && (old.enabled ?? true) !== (rule.enabled ?? true);
    if (switched) file.enable(key, rule.enabled ?? true);
    else {
      file.put(rule);
      // Giving a rule again starts it afresh, which resets a timer and revives what the watchdog stopped.
      this.running.set(key, undefined);
    }
    if (scope === 'all' && this.files.world.rules.has(key)) this.files.world.remove(key);
    this.changed(key);
  }

  remove(kind: Kind, name: string, wanted?: RuleScope): boolean {
    const key = keyOf({ kind, name });
    const file = this.files[wanted ?? this.scopeOf(key) ?? 'world'];
    if (!file.rules.has(key)) return false;
    file.remove(key);
    this.changed(key);
    return true;
  }

  enable(kind: Kind, name: string, on: boolean): boolean {
    const found = this.find(kind, name);
    if (found && (found.rule.enabled ?? true) !== on) {
      this.files[found.scope].enable(keyOf(found.rule), on);
      this.changed(keyOf(found.rule));
    }
    return !!found;
  }

  handle(kind: Kind, handler: RuleHandler<SavedRule>): Undo {
    if (this.running.handlers.has(kind))
      throw new Error(`Another plugin handles each saved ${kind}. Turn one of them off.`);
    this.running.handlers.set(kind, handler);
    this.enforce(kind);
    return () => {
      this.running.handlers.delete(kind);
      this.enforce(kind);
    };
  }

  /** Saves what is waiting, reads what others have saved, and puts the result into force. */
  sync(): void {
    for (const file of Object.values(this.files)) file.sync();
    this.enforce();
  }

  /** Saves what is waiting. */
  save(): void {
    this.saving = false;
    const dirty = Object.values(this.files).filter(file => file.dirty);
    if (!dirty.length) return;
    for (const file of dirty) file.sync();
    // Each change that could not be saved deserves its warning.
    for (const problem of this.reported)
      if (dirty.some(file => file.damage && problem.startsWith(file.damage))) this.reported.delete(problem);
    if (this.mud.active) this.enforce();
    this.saved();
  }

  private changed(key: string): void {
    this.running.set(key, this.ruleAt(key));
    if (this.saving) return;
    this.saving = true;
    // A microtask lets a pasted batch share one write, and keeps the watchdog from striking while the file is locked.
    queueMicrotask(() => {
      this.save();
      if (this.mud.active) this.mud.events.emit(SavedRulesChanged);
    });
  }

  private enforce(kind?: Kind): void {
    const keys = new Set([
      ...this.files.all.rules.keys(),
      ...this.files.world.rules.keys(),
      ...this.running.runs.keys(),
    ]);
    const changed = [...keys].filter(
      key => (!kind || key.startsWith(`${kind} `)) && this.running.set(key, this.ruleAt(key)),
    );
    if (!this.mud.active) return;
    const { problems } = this;
    const news = problems.filter(problem => !this.reported.has(problem));
    this.reported = new Set(problems);
    for (const problem of news.slice(0, MAX_COMPLAINTS)) this.mud.notices.error(problem);
    if (news.length > MAX_COMPLAINTS)
      this.mud.notices.error(`Type /rules to see ${news.length - MAX_COMPLAINTS} more.`);
    if (changed.length) this.mud.events.emit(SavedRulesChanged);
  }

  private scopeOf(key: string): RuleScope | undefined {
    return SCOPES.findLast(scope => this.files[scope].rules.has(key));
  }

  private ruleAt(key: string): SavedRule | undefined {
    return this.files.world.rules.get(key) ?? this.files.all.rules.get(key);
  }

  private infoOf<R extends SavedRule>(rule: R, scope: RuleScope): SavedRuleInfo<R> {
    const key = keyOf(rule);
    if (this.scopeOf(key) !== scope) return { rule, scope, problem: "This world's rule of the same name hides it." };
    const problem = this.running.handlers.has(rule.kind)
      ? this.running.runs.get(key)?.problem
      : `No plugin that runs each saved ${rule.kind} is loaded.`;
    return problem ? { rule, scope, problem } : { rule, scope };
  }
}
