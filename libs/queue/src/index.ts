export { postgresBackend } from './postgres-backend';
export { redisBackend } from './redis-backend';
export { type Task, TaskQueue } from './task-queue';
