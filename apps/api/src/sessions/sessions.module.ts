import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module';
import { UsersModule } from '../users/users.module';
import { AuthController } from './auth.controller';
import { IdentitiesService } from './identities.service';
import { OidcClient } from './oidc-client';
import { OidcController } from './oidc.controller';
import { PasswordHasher } from './password-hasher';
import { PasswordsService } from './passwords.service';
import { SessionController } from './session.controller';
import { SessionsService } from './sessions.service';
import { ThrottleRepository } from './throttle.repository';

@Module({
  imports: [AccessModule, UsersModule],
  controllers: [SessionController, AuthController, OidcController],
  providers: [
    SessionsService,
    PasswordsService,
    PasswordHasher,
    ThrottleRepository,
    OidcClient,
    IdentitiesService,
  ],
})
export class SessionsModule {}
