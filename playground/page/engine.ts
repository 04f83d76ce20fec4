// The engine in a worker. Nothing can interrupt WebAssembly from outside, so stopping it means
// ending its worker and starting another, which shares the compiled module.

import { workerSource } from "bundled";

import { byId } from "./dom";
import type { Answers, Cause, FromWorker, Job, Progress, Request } from "./protocol";

/** A module's memory never shrinks, so a worker that has grown past this is replaced. */
const MAX_KEPT_BYTES = 256 << 20;

/** Why a request has no answer. */
export class Failure extends Error {
  constructor(
    readonly reason: Cause | "stopped",
    detail = "",
  ) {
    super(detail);
  }
}

interface Waiting {
  job: Job;
  onProgress?: (event: Progress) => void;
  resolve: (answer: unknown) => void;
  reject: (failure: Failure) => void;
}

const workerAddress = URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));

/**
 * Has a worker compile the module that the page carries, while the page builds its editor. A worker
 * cannot start while the page is busy, so this waits until it has.
 */
export async function compile(): Promise<{ module: Promise<WebAssembly.Module> }> {
  const worker = new Worker(workerAddress);
  const reply = () =>
    new Promise<unknown>((resolve, reject) => {
      worker.onmessage = ({ data }) => (data instanceof Error ? reject(data) : resolve(data));
      worker.onerror = (event) => reject(new Error(event.message));
    });
  worker.postMessage(byId("engine", HTMLScriptElement).text);
  const started = reply();
  const module = started.then(reply) as Promise<WebAssembly.Module>;
  await Promise.allSettled([started]);
  return { module };
}

/** Answers requests one after the other. */
export class Engine {
  /** It starts with the first request, so that an idle one does not delay the first result. */
  private worker: Worker | undefined;
  /** The worker has the first of them. */
  private readonly queue: Waiting[] = [];

  constructor(private readonly module: Promise<WebAssembly.Module>) {}

  /** It rejects with a {@link Failure}. */
  ask<Asked extends Request>(
    request: Asked,
    files: Blob[] = [],
    onProgress?: (event: Progress) => void,
  ): Promise<Answers[Asked["kind"]]> {
    return new Promise<unknown>((resolve, reject) => {
      this.queue.push({ job: { request, files }, onProgress, resolve, reject });
      if (this.queue.length === 1) this.sendNext();
    }) as Promise<Answers[Asked["kind"]]>;
  }

  /** Ends the request that is being answered. */
  stop(): void {
    this.fail(new Failure("stopped"));
  }

  private spawn(): Worker {
    const worker = new Worker(workerAddress);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.receive(data);
    worker.onerror = (event) => this.fail(new Failure("bug", event.message));
    this.module.then((module) => worker.postMessage(module)).catch(() => worker.terminate());
    return worker;
  }

  private replaceWorker(): void {
    if (!this.worker) return;
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.worker = this.spawn();
  }

  private sendNext(): void {
    const [next] = this.queue;
    if (!next) return;
    const worker = (this.worker ??= this.spawn());
    this.module
      .then(() => worker.postMessage(next.job))
      .catch((error: unknown) => this.fail(new Failure("bug", String(error))));
  }

  private receive(message: FromWorker): void {
    if (message.kind === "crash") {
      this.fail(new Failure(message.cause, message.detail));
    } else if (message.kind === "done") {
      this.queue.shift()?.resolve(message.answer);
      if (message.heapBytes > MAX_KEPT_BYTES) this.replaceWorker();
      this.sendNext();
    } else {
      this.queue[0]?.onProgress?.(message);
    }
  }

  private fail(failure: Failure): void {
    const current = this.queue.shift();
    if (!current) return;
    current.reject(failure);
    this.replaceWorker();
    this.sendNext();
  }
}
