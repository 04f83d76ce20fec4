// Makes one HTML file of the page, the engine and the examples: `bundle.ts ENGINE.wasm PAGE.html`.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";

import { build, type Plugin } from "esbuild";

import { notices } from "./notices";
import { examples, PLAYGROUND, ROOT } from "./project";

const MAX_BYTES = 5_000_000;

const [enginePath, pagePath] = process.argv.slice(2);
if (!enginePath || !pagePath) throw new Error("usage: bundle.ts ENGINE.wasm PAGE.html");

const read = (...path: string[]) => readFileSync(join(...path), "utf8");
const packages = new Set<string>();

async function bundle(entry: string, plugins: Plugin[] = []): Promise<string> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: PLAYGROUND,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    write: false,
    metafile: true,
    plugins,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input);
    if (folder) packages.add(folder[0]);
  }
  return outputFiles.map((file) => file.text).join("");
}

const contents = JSON.stringify({
  examples: examples(),
  help: read(ROOT, "src/cli/prompt/help.txt"),
  workerSource: await bundle("page/worker/main.ts"),
});
const bundled: Plugin = {
  name: "bundled",
  setup(build) {
    build.onResolve({ filter: /^bundled$/ }, ({ path }) => ({ path, namespace: "bundled" }));
    build.onLoad({ filter: /./, namespace: "bundled" }, () => ({ contents, loader: "json" }));
  },
};

const script = await bundle("page/main.ts", [bundled]);
const engine = gzipSync(readFileSync(enginePath), { level: 9 }).toString("base64");
const digest = createHash("sha256").update(script).digest("base64");
// The browser itself sees to it that nothing is fetched, and that no other script runs.
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${digest}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
];
const slots: Partial<Record<string, string>> = {
  policy: policy.join("; "),
  style: `<style>${await bundle("page/style/main.css")}</style>`,
  scripts:
    `<script id="engine" type="application/gzip">${engine}</script>\n` +
    `<script type="module">${script}</script>\n<!--\n${notices(packages)}-->`,
};
const page = read(PLAYGROUND, "page/index.html").replace(
  /(?:<!-- )?\{\{(\w+)\}\}(?: -->)?/g,
  (slot, name: string) => slots[name] ?? slot,
);

const size = Buffer.byteLength(page);
if (size >= MAX_BYTES)
  throw new Error(`the page has ${size} bytes, and must stay under ${MAX_BYTES}`);
mkdirSync(dirname(pagePath), { recursive: true });
writeFileSync(pagePath, page);
console.log(`wrote ${pagePath} (${(size / 1e6).toFixed(2)} MB)`);
