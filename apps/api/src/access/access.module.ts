import { Module } from '@nestjs/common';
import { Authenticator } from './authenticator';
import { Keyring } from './keyring';

@Module({
  providers: [Authenticator, Keyring],
  exports: [Authenticator],
})
export class AccessModule {}
