/** What each of the server's worker threads loads. */
import { apiTasks } from '@tearbar/api/tasks';
import { renderingTasks } from '@tearbar/rendering/tasks';
import { serveTasks } from '@tearbar/workers/thread';

export default serveTasks({ ...apiTasks, ...renderingTasks });
