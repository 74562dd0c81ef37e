import { type AbstractClass, SetupError } from '@lintel/core';
import type { Provider, Type } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { Configuration } from './configuration';
import type { Option } from './option';

/** Provides a port with the driver that an option names. Only that driver is built. */
export function provideDriver<Port>(
  port: AbstractClass<Port>,
  selector: Option<string>,
  drivers: Readonly<Record<string, Type<Port>>>,
): Provider {
  return {
    provide: port,
    inject: [Configuration, ModuleRef],
    useFactory: (configuration: Configuration, module: ModuleRef): Promise<Port> => {
      const chosen = selector.read(configuration);
      const driver = Object.hasOwn(drivers, chosen) ? drivers[chosen] : undefined;
      if (driver) return module.create(driver);
      const origin = configuration.settings(selector.section, selector.name).at(-1)?.origin ?? 'the default';
      const known = Object.keys(drivers).join(', ');
      throw new SetupError(
        `${origin}: [${selector.section}] ${selector.name} must be one of ${known}, not "${chosen}".`,
      );
    },
  };
}
