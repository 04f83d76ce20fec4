// Joins the parts of the page.

import { byId, download, toast } from "./dom";
import { Editor } from "./editor/editor";
import { compile, Engine } from "./engine";
import { Files, statementsFor } from "./files";
import { Painter } from "./painter";
import { reference } from "./reference";
import { Results } from "./results";
import { type Run, Runner } from "./runner";
import { linkTo } from "./scripts";
import { Shelf } from "./shelf";
import { addStepper } from "./stepper";

/** If a run saves more files than this, each waits for its button. */
const MAX_DOWNLOADS = 10;

const { module } = await compile();
const runner = new Runner(
  new Engine(module),
  () => ({ text: editor.text, files: files.contents }),
  show,
);
/** For highlighting and stepping, which must go on during a long run. */
const assistant = new Engine(module);
let names: string[] = [];

const editor = new Editor(
  byId("editor", HTMLElement),
  assistant,
  {
    vocabulary: assistant.ask({ kind: "vocabulary" }).catch(() => ({ keywords: [], builtins: [] })),
    names: () => names,
    files: () => [...files.contents.keys()],
  },
  () => {
    shelf.keepEdits();
    runner.runSoon();
  },
);

const results = new Results((position) => editor.goTo(position));
const painter = new Painter(new Engine(module), byId("results", HTMLElement), (picture) =>
  addStepper(assistant, picture),
);

const shelf = new Shelf(editor, () => {
  names = [];
  results.clear();
  painter.refresh();
  void runner.run();
});

const files: Files = new Files((added) => {
  for (const name of added) {
    const { text } = editor;
    if (text.includes(JSON.stringify(name))) continue;
    const gap = text.trim() === "" ? "" : text.endsWith("\n") ? "\n" : "\n\n";
    // The last statement of a script may lack its `;`.
    const end = /(^|[;}])\s*$/.test(text.replace(/(^|\s)#.*/g, "")) ? "" : ";\n";
    editor.replace(gap + end + statementsFor(name, text), text.length);
  }
  void runner.run();
});

function show(run: Run): void {
  results.show(run);
  painter.refresh();
  if (run.text === editor.text) editor.mark(run.outputs);
  if (run.isParsed) names = run.names;
  byId("stop", HTMLElement).ariaDisabled = String(run.state !== "running");

  // Typing runs the script too, and a link's script is a stranger's. Neither may download.
  const saved = run.outputs.filter((output) => output.kind === "file");
  const isWanted = run.isAsked && run.state === "finished" && shelf.script.kind !== "link";
  if (isWanted && saved.length <= MAX_DOWNLOADS) saved.forEach((it) => download(it.name, it.text));
}

async function copyLink(): Promise<void> {
  const link = linkTo(editor.text);
  try {
    await navigator.clipboard.writeText(link);
    const caveats = [
      files.contents.size > 0 ? " It does not carry your files." : "",
      location.protocol === "file:" ? " It names this page's place on your disk." : "",
    ];
    toast(`The link is copied.${caveats.join("")}`);
  } catch {
    // A site without HTTPS has no clipboard.
    byId("link-dialog", HTMLDialogElement).showModal();
    const field = byId("link", HTMLInputElement);
    field.value = link;
    field.select();
  }
}

async function showHelp(): Promise<void> {
  byId("help-dialog", HTMLDialogElement).showModal();
  const place = byId("reference", HTMLElement);
  if (!place.hasChildNodes()) place.replaceChildren(...(await reference(assistant)));
}

const actions = {
  run: () => void runner.run(true),
  stop: () => runner.stop(),
  "copy-link": () => void copyLink(),
  download: () => download(shelf.script.fileName, editor.text),
  help: () => void showHelp(),
};
for (const [id, action] of Object.entries(actions)) byId(id, HTMLElement).onclick = action;

addEventListener("keydown", (event) => {
  if (event.defaultPrevented || document.querySelector("dialog[open]")) return;
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    actions.run();
  } else if (event.key === "Escape") {
    actions.stop();
  }
});

shelf.open();
