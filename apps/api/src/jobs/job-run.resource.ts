import type { JsonObject } from '@lintel/core';
import { type JobRun, Jobs, presentRun } from '@lintel/jobs';
import { Injectable } from '@nestjs/common';
import { ApiResource } from '../rest/api-resource';
import { type Incoming, parameter } from '../routing/call';

@Injectable()
export class JobRunResource extends ApiResource<JobRun> {
  constructor(private readonly jobs: Jobs) {
    super({ member: 'run', collection: 'runs', path: '/v3/OS-LINTEL/jobs/{job_name}/runs', extension: 'OS-LINTEL' });
  }

  async find(id: string, request: Incoming): Promise<JobRun | undefined> {
    const run = await this.jobs.find(id);
    return run?.job === parameter(request, 'job_name') ? run : undefined;
  }

  fields(run: JobRun): JsonObject {
    return presentRun(run);
  }

  override detailed(run: JobRun, request: Incoming): JsonObject {
    return { run: { ...this.present(run, request), notes: run.notes } };
  }
}
