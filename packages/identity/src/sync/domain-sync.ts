import { Forbidden } from '@lintel/core';
import type { BatchResult } from '@lintel/jobs';
import { Injectable } from '@nestjs/common';
import type { EntityType } from '../public-ids/public-id';
import { DirectoryRoll } from './directory-roll';
import { doubt, NO_SURVEY, type Survey, withAnswers } from './survey';
import { VanishedEntries, type Witness } from './vanished-entries';

export interface SyncSettings {
  readonly dry_run: boolean;
  readonly max_vanished_percent: number;
}

/** Nothing is removed until both users and groups have been surveyed, and believed. */
const STEPS = (['survey', 'remove', 'enrol'] as const).flatMap((action) =>
  (['user', 'group'] as const).map((kind) => ({ action, kind })),
);

export interface Place extends Readonly<Record<EntityType, Survey>> {
  readonly domainId: string;
  readonly step: number;
  readonly marker: string;
  readonly witness?: Witness | undefined;
}

/** Few enough for one search, and for one turn at the lock that all commands share. */
const REMOVED_AT_ONCE = 100;

export function startOf(domainId: string): Place {
  return { domainId, step: 0, marker: '', user: NO_SURVEY, group: NO_SURVEY };
}

/** One batch of the sync of one domain. */
@Injectable()
export class DomainSync {
  constructor(
    private readonly roll: DirectoryRoll,
    private readonly entries: VanishedEntries,
  ) {}

  async advance(place: Place, settings: SyncSettings, size: number): Promise<BatchResult<Place>> {
    const step = STEPS[place.step];
    if (!step || (step.action === 'enrol' && settings.dry_run)) return { done: 0, counts: { domains: 1 } };
    if (step.action === 'survey') return this.survey(place, step.kind, settings, size);
    if (step.action === 'remove') return this.remove(place, step.kind, settings, Math.min(size, REMOVED_AT_ONCE));
    const entries = await this.roll.enrol({ domainId: place.domainId, kind: step.kind });
    return { next: onward(place), done: 0, counts: { [`${step.kind}s`]: entries } };
  }

  private async survey(
    place: Place,
    kind: EntityType,
    settings: SyncSettings,
    size: number,
  ): Promise<BatchResult<Place>> {
    const roll = { domainId: place.domainId, kind };
    const { ids, next: marker } = await this.roll.known(roll, place.marker, size);
    const answers = await this.roll.call(roll, ids);
    const [id] = answers.present;
    const survey = withAnswers(place[kind], answers, new Set(await this.roll.holders(kind, ids)));
    const next = {
      ...place,
      [kind]: survey,
      witness: place.witness ?? (id === undefined ? undefined : { ...roll, id }),
    };
    if (marker !== undefined) return { next: { ...next, marker }, done: ids.length };

    const reason =
      doubt(kind, survey, settings.max_vanished_percent) ??
      (survey.absent > 0 && !next.witness ? 'the directory shows none of its known entries' : undefined);
    if (reason !== undefined) throw new Forbidden(`Nothing was removed, because ${reason}.`);
    const left = survey.absent - survey.vanished.length;
    return { next: onward(next), done: ids.length, counts: left > 0 ? { left_for_next_run: left } : {} };
  }

  private async remove(
    place: Place,
    kind: EntityType,
    settings: SyncSettings,
    size: number,
  ): Promise<BatchResult<Place>> {
    const { domainId, witness, [kind]: survey } = place;
    const [ids, rest] = [survey.vanished.slice(0, size), survey.vanished.slice(size)];
    if (!witness || ids.length === 0) return { next: onward(place), done: 0 };
    const gone = await (settings.dry_run
      ? this.entries.describe({ domainId, kind }, ids)
      : this.entries.remove({ domainId, kind }, ids, witness));
    const verb = settings.dry_run ? 'Would remove' : 'Removed';
    return {
      next: { ...place, [kind]: { ...survey, vanished: rest } },
      done: 0,
      counts: { [`vanished_${kind}s`]: gone.length, grants: gone.reduce((sum, { grants }) => sum + grants, 0) },
      notes: gone.map(
        ({ id, localId, grants }) => `${verb} ${kind} ${JSON.stringify(localId)} (${id}); grants: ${grants}`,
      ),
    };
  }
}

function onward(place: Place): Place {
  return { ...place, step: place.step + 1, marker: '' };
}
