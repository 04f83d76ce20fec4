// The licences of the packages and crates in the page ask that their notices travel with the code.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

import { PLAYGROUND, ROOT } from "./project";

const TARGET = "wasm32-unknown-unknown";

interface Metadata {
  packages: { name: string; version: string; manifest_path: string }[];
}

function cargo(command: string): string {
  const options = { cwd: ROOT, encoding: "utf8", maxBuffer: 1 << 28 } as const;
  return execFileSync("cargo", [...command.split(" "), "--locked"], options);
}

function crateFolders(): string[] {
  const tree = cargo(`tree -p aut-engine --target ${TARGET} -e normal,no-proc-macro --prefix none`);
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const metadata = cargo(`metadata --format-version 1 --filter-platform ${TARGET}`);
  return (JSON.parse(metadata) as Metadata).packages
    .filter(({ name, version }) => linked.has(`${name} v${version}`))
    .map((crate) => dirname(crate.manifest_path));
}

/** Where MIT is on offer beside Apache, it is taken. */
function licencesIn(folder: string): string[] {
  const files = readdirSync(folder).filter((name) => /^(licen[cs]e|copyright)/i.test(name));
  const hasMit = files.some((name) => /mit/i.test(name));
  return files
    .filter((name) => !(hasMit && /apache/i.test(name)))
    .map((name) => readFileSync(join(folder, name), "utf8"));
}

/** Fit for a comment in HTML. `packages` are folders in `node_modules`. */
export function notices(packages: Iterable<string>): string {
  const folders = [ROOT, ...Array.from(packages, (it) => join(PLAYGROUND, it)), ...crateFolders()];
  return [...new Set(folders.flatMap(licencesIn))].join("\n").replace(/-(?=-)/g, "- ");
}
