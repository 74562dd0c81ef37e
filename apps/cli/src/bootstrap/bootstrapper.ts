import { Injectable } from '@nestjs/common';
import { AdminProject } from './admin-project';
import type { BootstrapPlan } from './bootstrap-plan';

@Injectable()
export class Bootstrapper {
  constructor(private readonly project: AdminProject) {}

  async run(plan: BootstrapPlan): Promise<void> {
    await this.project.ensure(plan.projectName);
  }
}
