import type { Transaction } from '@tearbar/database';

/** Ends a rollout that is running, and cancels those of its commands that have not started. */
export async function endRollout(
  { prisma }: Transaction,
  id: string,
  state: 'done' | 'stopped' | 'cancelled',
  message?: string,
): Promise<void> {
  const finishedAt = new Date();
  await prisma.rollout.updateMany({
    where: { id, state: 'running' },
    data: { state, message, finishedAt },
  });
  await prisma.command.updateMany({
    where: { rolloutId: id, state: 'waiting' },
    data: { state: 'cancelled', message: `Its rollout was ${state}.`, finishedAt },
  });
}
