import type { Topic } from './topic';

interface KindDetail<T> {
  readonly id: (record: T) => string;
  /** Further topics that a change of the record touches. */
  readonly topics?: (record: T) => readonly Topic[];
}

/** A kind of record whose changes are logged, and can be reacted to. */
export class RecordKind<T> {
  /** Touched by every change of any record of the kind. */
  readonly any: Topic;

  constructor(
    readonly name: string,
    private readonly detail: KindDetail<T>,
  ) {
    this.any = name;
  }

  topic(id: string): Topic {
    return `${this.name}:${id}`;
  }

  idOf(record: T): string {
    return this.detail.id(record);
  }

  topicsOf(record: T): Topic[] {
    return [this.any, this.topic(this.idOf(record)), ...(this.detail.topics?.(record) ?? [])];
  }
}
