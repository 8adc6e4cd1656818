/** The entry of a run's utility process. */
import { createRunTask } from '../solver/service/run-task';
import { endOnRejection } from './end-on-rejection';

endOnRejection();
const obey = createRunTask((news) => process.parentPort.postMessage(news));
process.parentPort.on('message', ({ data }) => obey(data));
