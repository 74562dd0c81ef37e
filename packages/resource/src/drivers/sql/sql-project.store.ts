import { type ListQuery, narrowed, type PageQuery } from '@lintel/core';
import { allOf, anyOf, type Database, type Fragment, OptionRows, Rows, sql, SqlStore } from '@lintel/sql';
import type { Project, ProjectQuery, TagFilters } from '../../projects/project';
import type { ProjectStore } from '../resource.driver';
import { PROJECT_TAGS, type ProjectRow, PROJECTS, ROOT_ID } from './project.tables';

export class SqlProjectStore implements ProjectStore {
  private readonly projects = new SqlStore(this.database, PROJECTS);
  private readonly tags = new Rows(this.database, PROJECT_TAGS);
  private readonly options = new OptionRows(this.database, 'project', { IMMU: 'immutable' });

  constructor(private readonly database: Database) {}

  async find(id: string): Promise<Project | undefined> {
    const row = id === ROOT_ID ? undefined : await this.projects.find(id);
    return row && (await this.completed([row]))[0];
  }

  async list({ tags = {}, ...query }: ProjectQuery): Promise<Project[]> {
    const visible = sql`${PROJECTS.column('id')} <> ${ROOT_ID}`;
    // No index leads from `is_domain`, but all domains name the root as their own.
    const ofDomains = query.filters?.some((filter) => filter.field === 'isDomain' && 'is' in filter && filter.is);
    const indexed = ofDomains ? narrowed(query, { domainId: null }) : query;
    const { filters = [], ...page } = indexed as ListQuery<ProjectRow>;
    const conditions = [visible, ...filters.map((filter) => this.projects.rows.condition(filter))];
    const [tag, ...others] = tags.all ?? [];
    return this.completed(
      tag === undefined
        ? await this.projects.list(page, ...conditions, ...this.tagConditions(tags))
        : await this.tagged(tag, page, [...conditions, ...this.tagConditions({ ...tags, all: others })]),
    );
  }

  async insert(project: Project): Promise<void> {
    await this.projects.insert(project);
    await this.storeChildren(project);
  }

  async replace(project: Project): Promise<void> {
    await this.projects.replace(project);
    await this.storeChildren(project);
  }

  remove(id: string): Promise<void> {
    return this.projects.remove(id);
  }

  /** Paged by the tags' own index, so that the projects with a common tag are not all read and sorted. */
  private async tagged(name: string, page: PageQuery, conditions: readonly Fragment[]): Promise<ProjectRow[]> {
    const [where, tail] = this.tags.paging('projectId', page, [this.tags.where({ name }), ...conditions]);
    const rows = await this.database.query(sql`
      SELECT ${PROJECTS.selection} FROM ${PROJECT_TAGS.identifier}
      JOIN ${PROJECTS.identifier} ON ${PROJECTS.column('id')} = ${PROJECT_TAGS.column('projectId')}
      WHERE ${where} ${tail}`);
    return rows.map((row) => PROJECTS.decode(row));
  }

  private async completed(rows: readonly ProjectRow[]): Promise<Project[]> {
    if (rows.length === 0) return [];
    const ids = rows.map(({ id }) => id);
    const [tags, optionsOf] = await Promise.all([this.tags.select({ projectId: ids }), this.options.load(ids)]);
    const tagsOf = Map.groupBy(tags, ({ projectId }) => projectId);
    return rows.map((row) => ({
      ...row,
      tags: (tagsOf.get(row.id) ?? []).map(({ name }) => name).sort(),
      options: optionsOf(row.id),
    }));
  }

  private async storeChildren({ id, tags, options }: Project): Promise<void> {
    await this.tags.delete({ projectId: id });
    await this.tags.insert(tags.map((name) => ({ projectId: id, name })));
    await this.options.store(id, options);
  }

  private tagConditions({ all, any, notAll, notAny }: TagFilters): Fragment[] {
    const each = (names: readonly string[]): Fragment[] => names.map((name) => this.hasTag(name));
    return [
      all && allOf(each(all)),
      any && anyOf(each(any)),
      notAll && sql`NOT ${allOf(each(notAll))}`,
      notAny && sql`NOT ${anyOf(each(notAny))}`,
    ].filter((condition) => condition !== undefined);
  }

  private hasTag(name: string): Fragment {
    const own = sql`${PROJECT_TAGS.column('projectId')} = ${PROJECTS.column('id')}`;
    return sql`EXISTS (SELECT 1 FROM ${PROJECT_TAGS.identifier} WHERE ${own} AND ${this.tags.where({ name })})`;
  }
}
