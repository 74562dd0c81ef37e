import { RecordKind } from '@lintel/changes';
import type { Project } from './project';

/** Also announced for a project that acts as a domain. */
export const PROJECT = new RecordKind<Project>('project', { id: ({ id }) => id });
