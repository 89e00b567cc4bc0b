// A thread that designs some of the options of `appia options`.
import { parentPort, workerData } from "node:worker_threads";
import { type Job, type Message, runJob } from "./options-jobs";

const send = (message: Message): void => parentPort?.postMessage(message);

void runJob(workerData as Job, (done) => send({ done })).then((columns) => send({ columns }));
