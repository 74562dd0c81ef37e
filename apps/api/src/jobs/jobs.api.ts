import type { Provider } from '@nestjs/common';
import { JobResource } from './job.resource';
import { JobRoutes } from './job.routes';
import { JobRunResource } from './job-run.resource';

export const jobsApi: Provider[] = [JobResource, JobRunResource, JobRoutes];
