import { Changes } from '@lintel/changes';
import { patched, Randomness } from '@lintel/core';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { OAuth1Driver } from '../drivers/oauth1.driver';
import type { Consumer } from './oauth1-records';
import { CONSUMER } from './oauth1.events';
import { ConsumerReader } from './oauth1.readers';

type ConsumerFields = Partial<Pick<Consumer, 'description' | 'extra'>>;

export class CreateConsumer extends Command<Consumer> {
  constructor(readonly draft: ConsumerFields) {
    super();
  }
}

export class UpdateConsumer extends Command<Consumer> {
  constructor(
    readonly id: string,
    readonly patch: ConsumerFields,
  ) {
    super();
  }
}

@CommandHandler(CreateConsumer)
export class CreateConsumerHandler implements ICommandHandler<CreateConsumer> {
  constructor(
    private readonly changes: Changes,
    private readonly driver: OAuth1Driver,
    private readonly randomness: Randomness,
  ) {}

  execute({ draft: { description = null, extra = {} } }: CreateConsumer): Promise<Consumer> {
    return this.changes.commit(async (change) => {
      const consumer = { id: this.randomness.id(), secret: this.randomness.id(), description, extra };
      await this.driver.consumers.insert(consumer);
      await change.created(CONSUMER, consumer);
      return consumer;
    });
  }
}

@CommandHandler(UpdateConsumer)
export class UpdateConsumerHandler implements ICommandHandler<UpdateConsumer> {
  constructor(
    private readonly changes: Changes,
    private readonly driver: OAuth1Driver,
    private readonly consumers: ConsumerReader,
  ) {}

  execute({ id, patch: { description, extra } }: UpdateConsumer): Promise<Consumer> {
    return this.changes.commit(async (change) => {
      const before = await this.consumers.get(id);
      const after = patched(before, { description, extra });
      await this.driver.consumers.replace(after);
      await change.updated(CONSUMER, before, after);
      return after;
    });
  }
}
