import type { Language as Tables } from 'web-tree-sitter';
import type { FunctionForm, Place, Rule, Selector, Syntax } from '../../languages/types.js';

/** A node has the first role that fits it. */
const ROLES = [
  'ifs',
  'elseIfs',
  'elses',
  'ternaries',
  'loops',
  'switches',
  'catches',
  'blocks',
  'paths',
  'jumps',
  'freeLogicals',
  'logicals',
  'groups',
] as const;

export type Role = (typeof ROLES)[number];

export interface Match<Value> {
  value: Value;
  parent: Kind | undefined;
  when: ((place: Place) => boolean) | undefined;
}

/** All that a language's record says about one type of node. */
export class Kind {
  comment = false;
  atom: boolean;
  forms: Match<FunctionForm>[] = [];
  roles: Match<Role>[] = [];

  constructor(
    readonly type: string,
    named: boolean,
  ) {
    this.atom = !named;
  }
}

/** A record's selectors, resolved to the grammar's numeric ids so that the walk compares no strings. */
export class Kinds {
  /** Selectors that the grammar does not know. The tests allow none. */
  readonly unknown = new Set<string>();
  readonly headerFields: ReadonlySet<number>;
  readonly error = new Kind('ERROR', true);
  private readonly byId: Kind[] = [];
  private readonly byName = new Map<string, Kind>();

  constructor(tables: Tables, syntax: Syntax) {
    for (let id = 0; id < tables.nodeTypeCount; id++) this.byId.push(this.declare(tables, id));
    for (const name of syntax.comments) this.named(name).comment = true;
    for (const name of [...syntax.comments, ...syntax.atoms]) this.named(name).atom = true;
    for (const [selector, form] of Object.entries(syntax.functions)) {
      const { kind, parent } = this.select(selector);
      kind.forms.push({ value: form, parent, when: form.when });
    }
    for (const role of ROLES) for (const rule of syntax.flow[role] ?? []) this.addRole(role, rule);
    this.headerFields = new Set(syntax.flow.headers?.flatMap((name) => tables.fieldIdForName(name) ?? []));
  }

  of(id: number): Kind {
    return this.byId[id] ?? this.error;
  }

  private declare(tables: Tables, id: number): Kind {
    const type = tables.types[id] ?? '';
    const named = tables.nodeTypeIsNamed(id);
    const name = named ? type : `"${type}"`;
    const kind = this.byName.get(name) ?? new Kind(type, named);
    this.byName.set(name, kind);
    return kind;
  }

  private named(name: string): Kind {
    const kind = name === 'ERROR' ? this.error : this.byName.get(name);
    if (!kind) this.unknown.add(name);
    return kind ?? new Kind(name, true);
  }

  private select(selector: Selector): { kind: Kind; parent: Kind | undefined } {
    const [first, second] = selector.split(' > ') as [string, string?];
    return { kind: this.named(second ?? first), parent: second ? this.named(first) : undefined };
  }

  private addRole(role: Role, rule: Rule): void {
    const { select, when } = typeof rule === 'string' ? { select: rule, when: undefined } : rule;
    const { kind, parent } = this.select(select);
    kind.roles.push({ value: role, parent, when });
  }
}

const resolved = new WeakMap<Tables, Kinds>();

export function kindsOf(tables: Tables, syntax: Syntax): Kinds {
  let kinds = resolved.get(tables);
  if (!kinds) resolved.set(tables, (kinds = new Kinds(tables, syntax)));
  return kinds;
}
