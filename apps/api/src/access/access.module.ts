import { Module } from '@nestjs/common';
import { Authenticator } from './authenticator';
import { CredentialCache } from './credential-cache';

@Module({
  providers: [Authenticator, CredentialCache],
  exports: [Authenticator, CredentialCache],
})
export class AccessModule {}
