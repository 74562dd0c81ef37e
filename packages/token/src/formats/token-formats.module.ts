import { provideDriver, provideOptions } from '@lintel/config';
import { Module } from '@nestjs/common';
import { FernetFormat } from './fernet/fernet.format';
import { JwsFormat } from './jws/jws.format';
import { MethodBits } from './method-bits';
import { TokenFormat } from './token-format';
import { FernetTokenOptions, JwsTokenOptions, TokenFormatOptions } from './token-formats.options';

@Module({
  providers: [
    provideOptions(TokenFormatOptions),
    provideOptions(FernetTokenOptions),
    provideOptions(JwsTokenOptions),
    MethodBits,
    provideDriver(TokenFormat, TokenFormatOptions.declarations.provider, { fernet: FernetFormat, jws: JwsFormat }),
  ],
  exports: [TokenFormat, TokenFormatOptions, FernetTokenOptions, JwsTokenOptions, MethodBits],
})
export class TokenFormatsModule {}
