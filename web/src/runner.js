// Gives jobs to the worker. Only the newest one waits, and a worker that is stuck is replaced.

// How long a job may hold up a text that has changed since, in milliseconds.
const PATIENCE = 1500;

export class Runner {
  #script;
  #wasm;
  #files = new Map();
  #sent = new Map(); // the files that this worker has
  #worker = null;
  #running = null;
  #waiting = null;
  #timer = 0;

  // `onAnswer` gets each answer and its job.
  constructor(script, wasm, onAnswer) {
    this.#script = URL.createObjectURL(new Blob([script], {type: 'text/javascript'}));
    this.#wasm = wasm;
    this.onAnswer = onAnswer;
  }

  get isBusy() {
    return this.#running !== null;
  }

  putFile(name, blob) {
    this.#files.set(name, blob);
  }

  ask(job) {
    this.#waiting = job;
    if (!this.#running) {
      this.#start();
    } else if (job.source !== this.#running.job.source) {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => {
        this.#endWorker();
        this.#start();
      }, this.#running.since + PATIENCE - performance.now());
    }
  }

  stop() {
    this.#endWorker();
    this.#waiting = null;
  }

  #endWorker() {
    clearTimeout(this.#timer);
    this.#worker?.terminate();
    this.#worker = this.#running = null;
    this.#sent = new Map();
  }

  #start() {
    const job = this.#waiting;
    const wasm = this.#worker ? null : this.#wasm;
    if (!this.#worker) {
      this.#worker = new Worker(this.#script);
      this.#worker.onmessage = ({data}) => this.#finish(data);
      this.#worker.onerror = (event) => this.#finish({crash: event.message ?? 'it did not start'});
    }
    const files = [...this.#files].filter(([name, blob]) => this.#sent.get(name) !== blob);
    this.#sent = new Map(this.#files);
    this.#waiting = null;
    this.#running = {job, since: performance.now()};
    this.#worker.postMessage({...job, wasm, files});
  }

  #finish(answer) {
    const {job} = this.#running;
    clearTimeout(this.#timer);
    this.#running = null;
    if (answer.crash) {
      this.#endWorker();
    }
    if (this.#waiting) {
      this.#start();
    }
    this.onAnswer(answer, job);
  }
}
