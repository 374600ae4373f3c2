import { Module } from '@nestjs/common';
import { Authenticator } from './authenticator';
import { CredentialCache } from './credential-cache';
import { CrossOrigin } from './cross-origin';

@Module({
  providers: [Authenticator, CredentialCache, CrossOrigin],
  exports: [Authenticator, CredentialCache],
})
export class AccessModule {}
