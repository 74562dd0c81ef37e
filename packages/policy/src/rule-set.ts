import type { Check } from './language/check';
import { compileComparison, type Predicate } from './language/compile-comparison';
import type { RuleDefinition, RuleDefinitions } from './rule-definition';
import { assertBounded, leaves } from './rule-references';

/** Rules that refer to one another, compiled to functions. Throws a SetupError if they form a cycle. */
export class RuleSet {
  private readonly plain = new Map<string, Predicate>();
  private readonly negated = new Map<string, Predicate>();

  constructor(
    readonly definitions: RuleDefinitions,
    private readonly defaultRule?: string,
  ) {
    assertBounded(definitions, (name) => this.resolve(name));
    for (const definition of definitions.values()) this.compileRule(definition, false);
  }

  predicate(name: string): Predicate | undefined {
    return this.plain.get(name);
  }

  /** The rule that `rule:name` stands for. */
  resolve(name: string): RuleDefinition | undefined {
    return this.definitions.get(name) ?? (this.defaultRule ? this.definitions.get(this.defaultRule) : undefined);
  }

  undefinedReferences(): { rule: string; origin: string; missing: string }[] {
    return [...this.definitions.values()].flatMap(({ name, origin, check }) =>
      leaves(check).flatMap((leaf) =>
        leaf.kind === 'rule' && !this.definitions.has(leaf.name) ? [{ rule: name, origin, missing: leaf.name }] : [],
      ),
    );
  }

  private compileRule({ name, check }: RuleDefinition, negated: boolean): Predicate {
    const compiled = negated ? this.negated : this.plain;
    const predicate = compiled.get(name) ?? this.compile(check, negated);
    compiled.set(name, predicate);
    return predicate;
  }

  /** `negated` says whether an odd number of `not`s stand above the check. */
  private compile(check: Check, negated: boolean): Predicate {
    switch (check.kind) {
      case 'constant':
        return () => check.allows;
      case 'rule': {
        const definition = this.resolve(check.name);
        // An undefined rule gives whichever answer refuses, so that `not rule:typo` lets no one in.
        return definition ? this.compileRule(definition, negated) : () => negated;
      }
      case 'not': {
        const inner = this.compile(check.check, !negated);
        return (credentials, target) => !inner(credentials, target);
      }
      case 'and':
      case 'or': {
        const parts = check.checks.map((part) => this.compile(part, negated));
        const decisive = check.kind === 'or';
        return (credentials, target) => {
          for (const part of parts) if (part(credentials, target) === decisive) return decisive;
          return !decisive;
        };
      }
      default:
        return compileComparison(check);
    }
  }
}
