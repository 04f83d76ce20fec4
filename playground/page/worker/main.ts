// One instance of the engine, on a thread of its own. `engine/src/lib.rs` is the other side.

import type { Cause, Event, FromWorker, Job, ToWorker } from "../protocol";

interface Exports {
  memory: WebAssembly.Memory;
  answer(length: number): void;
}

const post: (message: FromWorker) => void = self.postMessage.bind(self);

function causeOf(error: unknown, panic: string | undefined): Cause {
  if (panic !== undefined) return panic.includes("capacity overflow") ? "memory" : "bug";
  const text = String(error);
  // The module's own stack lies at the start of its memory, so it overflows out of bounds.
  if (/call stack|recursion|out of bounds/i.test(text)) return "stack";
  // The engine traps without a panic only when an allocation fails.
  return /unreachable|memory|allocation/i.test(text) ? "memory" : "bug";
}

async function instantiate(module: WebAssembly.Module): Promise<(job: Job) => void> {
  let request = new Uint8Array();
  let files: Blob[] = [];
  let panic: string | undefined;
  // Addresses above 2 GiB arrive as negative numbers.
  const bytes = (at: number, length: number) =>
    new Uint8Array(engine.memory.buffer, at >>> 0, length >>> 0);
  const page = {
    milliseconds: () => performance.now(),
    read_request: (at: number, length: number) => bytes(at, length).set(request),
    read_file(number: number, at: number, length: number) {
      const content = new FileReaderSync().readAsArrayBuffer(files[number] ?? new Blob());
      bytes(at, length).set(new Uint8Array(content));
    },
    send(at: number, length: number) {
      const event = JSON.parse(new TextDecoder().decode(bytes(at, length))) as Event;
      if (event.kind === "panic") panic = event.message;
      else if (event.kind === "done")
        post({ ...event, heapBytes: engine.memory.buffer.byteLength });
      else post(event);
    },
  };
  const engine = (await WebAssembly.instantiate(module, { page })).exports as unknown as Exports;

  return (job) => {
    // JSON would spell half of a surrogate pair as an escape that stands for no character.
    const whole = (_: string, value: unknown) =>
      typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
    request = new TextEncoder().encode(JSON.stringify(job.request, whole));
    files = job.files;
    try {
      engine.answer(request.length);
    } catch (error) {
      post({ kind: "crash", cause: causeOf(error, panic), detail: panic ?? String(error) });
    }
  };
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const { fromBase64 } = Uint8Array as { fromBase64?: (text: string) => Uint8Array<ArrayBuffer> };
  if (fromBase64) return fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** Says that it has started, and then gives the page the module in `packed`. */
async function compile(packed: string): Promise<void> {
  self.postMessage("started");
  const stream = new Response(fromBase64(packed)).body?.pipeThrough(
    new DecompressionStream("gzip"),
  );
  self.postMessage(await WebAssembly.compile(await new Response(stream).arrayBuffer()));
}

let ready: Promise<(job: Job) => void>;

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (typeof data === "string") {
    compile(data)
      .catch((error: unknown) => self.postMessage(new Error(String(error))))
      .finally(() => self.close());
  } else if ("request" in data) {
    ready
      .then((perform) => perform(data))
      .catch((error: unknown) => {
        post({ kind: "crash", cause: causeOf(error, undefined), detail: String(error) });
      });
  } else {
    ready = instantiate(data);
  }
};
