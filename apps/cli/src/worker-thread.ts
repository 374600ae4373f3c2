/** What each of the server's worker threads loads. */
import { renderingTasks } from '@tearbar/rendering/tasks';
import { serveTasks } from '@tearbar/workers/thread';

export default serveTasks({ ...renderingTasks });
