import { Module } from '@nestjs/common';
import { Authenticator } from './authenticator';
import { CredentialCache } from './credential-cache';
import { CrossOrigin } from './cross-origin';
import { Grants } from './grants';
import { StreamWatcher } from './stream-watcher';

@Module({
  providers: [Authenticator, CredentialCache, CrossOrigin, Grants, StreamWatcher],
  exports: [Authenticator, CredentialCache, Grants],
})
export class AccessModule {}
