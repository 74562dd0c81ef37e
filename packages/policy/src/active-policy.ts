import { watchFingerprint } from '@lintel/config';
import { describeError, Extensions, Log } from '@lintel/core';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { PolicyDefaults, type PolicyRule } from './defaults/policy-rule';
import { effectiveRules } from './effective-rules';
import { PolicyFiles } from './files/policy-files';
import { openedToTenants } from './opened-to-tenants';
import { PolicyOptions } from './policy.options';
import { RuleSet } from './rule-set';
import { unusedRules } from './unused-rules';

/** The rules in force: the packages' defaults under the last good state of the operator's files. */
@Injectable()
export class ActivePolicy implements OnModuleInit, OnModuleDestroy {
  private readonly declared = new Map<string, PolicyRule>();
  private current = new RuleSet(new Map());
  private stopWatching?: () => void;

  constructor(
    private readonly extensions: Extensions,
    private readonly files: PolicyFiles,
    private readonly options: PolicyOptions,
    private readonly log: Log,
  ) {}

  get defaults(): ReadonlyMap<string, PolicyRule> {
    return this.declared;
  }

  get rules(): RuleSet {
    return this.current;
  }

  onModuleInit(): void {
    for (const rule of this.extensions.all(PolicyDefaults).flatMap(({ rules }) => rules)) {
      if (this.declared.has(rule.name)) throw new Error(`The policy rule ${rule.name} is declared twice.`);
      this.declared.set(rule.name, rule);
    }
    // Taken before the files are read, so that a change in between is still noticed.
    const fingerprint = this.files.fingerprint();
    this.load();
    this.stopWatching = watchFingerprint(
      () => this.files.fingerprint(),
      fingerprint,
      () => this.reload(),
    );
  }

  onModuleDestroy(): void {
    this.stopWatching?.();
  }

  private load(): void {
    const definitions = effectiveRules(this.declared.values(), this.files.read(), this.options);
    this.current = new RuleSet(definitions, this.options.defaultRule);
    for (const reference of this.current.undefinedReferences()) {
      this.log.warn('A policy rule refers to one that is not defined.', reference);
    }
    for (const { name, origin } of unusedRules(definitions, this.declared.values(), this.options.defaultRule)) {
      this.log.warn('A policy rule has no effect: no default has its name, and no rule refers to it.', {
        rule: name,
        origin,
      });
    }
    if (this.options.preset !== 'isolated') return;
    const preset = new RuleSet(effectiveRules(this.declared.values(), new Map(), this.options));
    for (const opened of openedToTenants(this.current, preset)) {
      this.log.warn('A policy file opens a rule to the admin of any project or domain, despite the preset.', opened);
    }
  }

  private reload(): void {
    try {
      this.load();
      this.log.info('The policy files changed, and were loaded again.');
    } catch (error) {
      this.log.error('A policy file is broken; the last good rules stay in force.', { fault: describeError(error) });
    }
  }
}
