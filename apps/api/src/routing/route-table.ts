import { Extensions } from '@lintel/core';
import { Enforcer } from '@lintel/policy';
import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { type Route, Routes, rulesOf } from './route';

@Injectable()
export class RouteTable implements OnApplicationBootstrap {
  constructor(
    private readonly extensions: Extensions,
    private readonly enforcer: Enforcer,
  ) {}

  get routes(): readonly Route[] {
    return this.extensions.all(Routes).flatMap(({ routes }) => routes);
  }

  /** Stops the start unless every route is public or names rules that have defaults. */
  onApplicationBootstrap(): void {
    for (const route of this.routes.filter((candidate) => !('public' in candidate))) {
      const rules = rulesOf(route);
      if (rules.length === 0 || !rules.every((rule) => this.enforcer.knows(rule))) {
        throw new Error(`${route.method} ${route.path} must be public, or name a known policy rule.`);
      }
    }
  }
}
