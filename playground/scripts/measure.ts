// Times the built page, and its engine beside an optimised command: `measure.ts PATH/TO/aut`.
//
// Each opening is in a new browser, and an answer counts once a frame has shown it. The command is
// kept to one core by `taskset`, and its time includes its start. The browser optimises hot code as
// it goes, so the first run of each workload is given apart from the later ones. It prints Markdown.

import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";

import { chromium, type Page } from "@playwright/test";

import { chromiumOptions, linkTo, PAGE } from "./project";

const ROUNDS = 5;
const OPENINGS = 15;
const EDITS = 20;

/** Each prints one line, which must be the same on both sides. */
const WORKLOADS = {
  "Subset construction": "print states(determinize(/[ab]*a[ab]{19}/))",
  Minimisation: "print states(minimize(/[ab]*a[ab]{18}/))",
  "Product of DFAs": "print states(minimize(/(b*(ab*){700})*/) & minimize(/(a*(ba*){700})*/))",
  "Equality of an NFA and a DFA": "check /[ab]*a[ab]{12}/ == determinize(/[ab]*a[ab]{12}/)",
  "Counting words": "print count(/[ab]*a[ab]{9}/, 1000) % 1000003",
  "A loop of the interpreter": "s = 0; for i from 1 to 300000 { s = s + i % 7 } print s",
};

/** Of one run, in milliseconds. */
interface Timing {
  /** From its start until its results are in the document. */
  run: number;
  /** From opening the page, and from the start of the run, until the frame that shows them. */
  painted: number;
  toScreen: number;
  /** The same two, until the frame that has all its pictures too. */
  illustrated: number;
  toPictures: number;
}

/** It runs in the page, as text because the compiler's helpers do not exist there. */
const RECORDER = `
  window.timings = [];
  const frame = () => new Promise((done) =>
    requestAnimationFrame(() => setTimeout(() => done(performance.now()))));
  new PerformanceObserver((list) => list.getEntriesByName("run").forEach(async (run) => {
    const isBusy = () => document.querySelector('[aria-busy="true"]');
    let [wasBusy, painted] = [isBusy(), await frame()], illustrated = painted;
    while (wasBusy) [wasBusy, illustrated] = [isBusy(), await frame()];
    const [toScreen, toPictures] = [painted - run.startTime, illustrated - run.startTime];
    timings.push({ run: run.duration, painted, toScreen, illustrated, toPictures });
  })).observe({ type: "measure" });`;

async function nextTiming(page: Page): Promise<Timing> {
  const timing = await page.waitForFunction("timings.shift()", null, { polling: 100, timeout: 0 });
  return (await timing.jsonValue()) as Timing;
}

/** In a new browser, which has compiled nothing yet. */
async function withPage<Result>(
  address: string,
  work: (page: Page, first: Timing) => Result | Promise<Result>,
): Promise<Result> {
  const browser = await chromium.launch(chromiumOptions());
  try {
    // The page forbids the `eval` with which the timings are fetched.
    const page = await browser.newPage({ bypassCSP: true });
    await page.addInitScript(RECORDER);
    // The browser's own start is not the page's.
    await page.waitForTimeout(1000);
    await page.goto(address);
    return await work(page, await nextTiming(page));
  } finally {
    await browser.close();
  }
}

async function repeated<Result>(count: number, work: (round: number) => Result | Promise<Result>) {
  const results: Result[] = [];
  for (let round = 0; round < count; round++) results.push(await work(round));
  return results;
}

const median = (times: number[]) => times.toSorted((a, b) => a - b)[times.length >> 1] ?? NaN;
const ms = (time: number) => `${time.toFixed(0)} ms`;
const row = (...cells: string[]) => console.log(`| ${cells.join(" | ")} |`);

function spread(what: string, timings: Timing[], field: keyof Timing): void {
  const times = timings.map((timing) => timing[field]);
  row(what, ms(median(times)), ms(Math.max(...times)));
}

/** Types at the end of the first screen's script, and times each answer from the end of the pause. */
function edits(typed: (round: number) => string): Promise<Timing[]> {
  return withPage(PAGE, async (page) => {
    await page.getByRole("textbox", { name: "Script" }).press("ControlOrMeta+End");
    return repeated(EDITS, async (round) => {
      await page.keyboard.press("Shift+Home");
      await page.keyboard.insertText(typed(round));
      return nextTiming(page);
    });
  });
}

function native(aut: string, script: string): { time: number; answer: string } {
  const started = performance.now();
  const run = spawnSync("taskset", ["--cpu-list", "0", aut, "-e", script], { encoding: "utf8" });
  if (run.status !== 0) throw new Error(`${script}: ${run.error?.message ?? run.stderr}`);
  return { time: performance.now() - started, answer: run.stdout.trim() };
}

if (!process.argv[2]) throw new Error("usage: npm run measure -- PATH/TO/aut");
const aut = resolve(process.env.INIT_CWD ?? ".", process.argv[2]);
const version = await withPage(PAGE, (page) => page.context().browser()?.version());
const size = (statSync(new URL(PAGE)).size / 1e6).toFixed(2);
console.log(
  `Chromium ${version ?? ""}, ${cpus().length} × ${cpus()[0]?.model ?? ""}, a page of ${size} MB\n`,
);

console.log("| Until it is on the screen | Median | Worst |\n|---|---|---|");
const openings = await repeated(OPENINGS, () => withPage(PAGE, (_, first) => first));
spread("The first results, from opening", openings, "painted");
spread("Their pictures", openings, "illustrated");
const verdicts = await edits((round) => `check "${"a".repeat(round + 2)}" in A;`);
spread("A new verdict, from the end of the pause", verdicts, "toScreen");
const wordOf = (round: number) => round.toString(2).replaceAll("0", "a").replaceAll("1", "b");
const failures = await edits((round) => `check A <= /(a|b)*${wordOf(round)}/;`);
spread("A new counterexample, from the end of the pause", failures, "toScreen");
spread("Its new picture", failures, "toPictures");

console.log(
  "\n| Work | Command | Page, first run | Page, later runs | Ratio, first | Ratio, later |",
);
console.log("|---|---|---|---|---|---|");
const ratios: number[][] = [];
for (const [name, script] of Object.entries(WORKLOADS)) {
  const runs = await repeated(ROUNDS, () => native(aut, script));
  const pageTimes = await withPage(linkTo("print 0"), async (page) => {
    await page.getByRole("textbox", { name: "Script" }).fill(script);
    const first = (await nextTiming(page)).run;
    const later = await repeated(ROUNDS, async () => {
      await page.getByRole("button", { name: "Run", exact: true }).click();
      return (await nextTiming(page)).run;
    });
    const answer = await page.locator("#outputs .result").textContent();
    if (answer?.trim() !== runs[0]?.answer)
      throw new Error(`${name}: the page says ${answer ?? ""}`);
    return [first, median(later)];
  });
  const time = median(runs.map((run) => run.time));
  ratios.push(pageTimes.map((it) => it / time));
  row(name, ms(time), ...pageTimes.map(ms), ...pageTimes.map((it) => (it / time).toFixed(2)));
}
const mean = (column: number) =>
  ratios.reduce((product, it) => product * (it[column] ?? NaN), 1) ** (1 / ratios.length);
row("Geometric mean", "", "", "", mean(0).toFixed(2), mean(1).toFixed(2));
