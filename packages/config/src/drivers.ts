import { type AbstractClass, SetupError } from '@lintel/core';
import type { Provider, Type } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { Configuration, optionLabel } from './configuration';
import { type Option, quoted } from './option';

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
      const setting = configuration.settings(selector.section, selector.name, selector.formerly).at(-1) ?? {
        value: chosen,
        origin: 'the default',
      };
      const known = Object.keys(drivers).join(', ');
      throw new SetupError(
        `${setting.origin}: ${optionLabel(selector)} must be one of ${known}, not ${quoted(setting)}.`,
      );
    },
  };
}
