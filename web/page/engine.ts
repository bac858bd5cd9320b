// The worker, as the page sees it: one request at a time, and a fresh start if it fails.

import type { Answers, Reply, Requests } from "./protocol";

/** How long the module may take over one request. */
const PATIENCE_MS = 20_000;

interface Job {
  request: unknown;
  /** Gets `null` if the job failed, or a later one took its place. */
  settle: (answer: unknown) => void;
}

export class Engine {
  private readonly source: string;
  private worker: Worker;
  /** At most one job waits for each purpose, as only the latest is wanted. */
  private readonly waiting = new Map<string, Job>();
  private running: Job | null = null;
  private timer = 0;

  constructor(
    code: string,
    private readonly onFailure: (why: string) => void,
  ) {
    this.source = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
    this.worker = this.start();
  }

  ask<Kind extends keyof Requests>(
    purpose: string,
    request: Requests[Kind] & { kind: Kind },
  ): Promise<Answers[Kind] | null> {
    return new Promise((resolve) => {
      this.waiting.get(purpose)?.settle(null);
      const settle = (answer: unknown): void => {
        resolve(answer as Answers[Kind] | null);
      };
      this.waiting.set(purpose, { request, settle });
      this.runNext();
    });
  }

  private start(): Worker {
    const worker = new Worker(this.source);
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) {
        return;
      }
      if ("failure" in data) {
        this.restart(`failed (${data.failure})`);
      } else {
        this.finish(data.answer);
      }
    });
    worker.addEventListener("error", (event) => {
      // With no job to blame, another start would only fail again.
      if (worker === this.worker && this.running !== null) {
        this.restart(`failed (${event.message})`);
      }
    });
    return worker;
  }

  private runNext(): void {
    const next = this.waiting.entries().next().value;
    if (this.running !== null || next === undefined) {
      return;
    }
    const [purpose, job] = next;
    this.waiting.delete(purpose);
    this.running = job;
    this.timer = window.setTimeout(() => {
      this.restart("took too long");
    }, PATIENCE_MS);
    this.worker.postMessage(job.request);
  }

  private finish(answer: unknown): void {
    window.clearTimeout(this.timer);
    this.running?.settle(answer);
    this.running = null;
    this.runNext();
  }

  private restart(why: string): void {
    this.worker.terminate();
    this.worker = this.start();
    this.onFailure(why);
    this.finish(null);
  }
}
