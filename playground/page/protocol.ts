// What the page and the engine say to each other. `src/browser/` is the other side.

export type Request =
  | { kind: "run"; text: string; files: { name: string; size: number }[]; memoryLimit: number }
  | { kind: "draw"; graph: Graph }
  | { kind: "scan"; text: string }
  | { kind: "vocabulary" }
  | { kind: "walk"; automaton: string; word: string };

/** The answer to each kind of request. */
export interface Answers {
  run: { names: string[] };
  draw: { svg: string } | { error: string };
  scan: Scan;
  vocabulary: Vocabulary;
  walk: Walk | { error: string };
}

export interface Scan {
  stretches: [from: number, to: number, style: string][];
  names: string[];
}

export interface Vocabulary {
  keywords: string[];
  builtins: { name: string; signature: string; meaning: string }[];
}

/** What stands for a picture in a result, as JSON in the attribute `data-frame`. */
export interface Frame {
  graph: Graph;
  highlight: Highlight | null;
  subject: Subject | null;
}

export type Graph = [
  states: [name: string, isInitial: boolean, isFinal: boolean][],
  arrows: [ends: Arrow, label: string][],
];
export type Arrow = [source: number, target: number];
export type Tone = "noted" | "accepted" | "rejected";

export interface Highlight {
  /** Those of a run are in its order. */
  states: number[];
  arrows: Arrow[];
  tone: Tone;
}

/** What it takes to run words on a picture. States go by their place in `names`. */
export interface Subject {
  automaton: string;
  names: string[];
  word: string | null;
}

export interface Walk {
  symbols: string[];
  initial: number[];
  /** One before the first symbol and one after each. They end early if the word cannot go on. */
  steps: Step[];
}

export interface Step {
  states: number[];
  arrows: Arrow[];
  hasFinal: boolean;
}

export interface Result {
  kind: "result";
  line: number;
  statement: string;
  holds: boolean | null;
  /** The library has escaped all text of the script in it. */
  html: string;
}

export interface SavedFile {
  kind: "file";
  line: number;
  name: string;
  text: string;
}

/** In the text with its accents composed (NFC), which is what the engine reads. */
export type Position = [line: number, column: number];

export interface Diagnostic {
  kind: "diagnostic";
  severity: "warning" | "error" | "limit";
  message: string;
  help: string | null;
  place: [start: Position, end: Position] | null;
  excerpt: string;
}

export type Output = Result | SavedFile | Diagnostic;
export type Progress = Output | { kind: "parsed" };
export type Event =
  Progress | { kind: "done"; answer: unknown } | { kind: "panic"; message: string };

/** The first message to a worker is the module, and each later one is a job. */
/** A string is the packed module, for the one worker that only compiles it. */
export type ToWorker = string | WebAssembly.Module | Job;

export interface Job {
  request: Request;
  files: Blob[];
}

export type FromWorker =
  | Progress
  | { kind: "done"; answer: unknown; heapBytes: number }
  | { kind: "crash"; cause: Cause; detail: string };

export type Cause = "memory" | "stack" | "bug";
