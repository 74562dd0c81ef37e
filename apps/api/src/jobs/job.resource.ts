import type { JsonObject } from '@lintel/core';
import { type JobReport, JobReports, presentJob } from '@lintel/jobs';
import { Injectable } from '@nestjs/common';
import { ApiResource } from '../rest/api-resource';

@Injectable()
export class JobResource extends ApiResource<JobReport> {
  constructor(private readonly reports: JobReports) {
    super({
      member: 'job',
      collection: 'jobs',
      path: '/v3/OS-LINTEL/jobs',
      parameter: 'job_name',
      extension: 'OS-LINTEL',
    });
  }

  find(name: string): Promise<JobReport | undefined> {
    return this.reports.find(name);
  }

  fields(report: JobReport): JsonObject {
    return presentJob(report);
  }
}
