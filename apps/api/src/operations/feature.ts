import { Backlog } from '../access/backlog';
import { Keyring } from '../access/keyring';
import { SessionController } from '../access/session.controller';
import type { Feature } from '../feature';
import { Audit } from './audit';
import { OperationsController } from './operations.controller';

export const operations: Feature = {
  controllers: [SessionController, OperationsController],
  providers: [Keyring, Backlog, Audit],
};
