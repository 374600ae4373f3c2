export { type Task, TaskQueue } from './task-queue';
