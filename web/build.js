// Puts the playground into one file. Run from the project's root, by `make playground`.
//
// Usage: node web/build.js WASM OUTPUT LESSON_SCRIPT...
import {readFileSync, readdirSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';

import {build} from 'esbuild';

import {Engine} from './src/engine.js';

const [wasmPath, outputPath, ...lessonScripts] = process.argv.slice(2);
const read = (path) => readFileSync(path, 'utf8');
const wasm = readFileSync(wasmPath);
const engine = await Engine.create(wasm);

// The notices of what is compiled into the WebAssembly, where Debian keeps them.
const SYSTEM_NOTICES = ['wasi-libc', 'libstb-dev', 'libjsmn-dev'];
const bundledPackages = new Set();

async function bundle(entry) {
  const {outputFiles, metafile} = await build({
    entryPoints: [entry], bundle: true, minify: true, write: false, metafile: true, target: 'es2022'});
  for (const input of Object.keys(metafile.inputs)) {
    const [folder] = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input) ?? [];
    if (folder) {
      bundledPackages.add(folder);
    }
  }
  return outputFiles[0].text;
}

function licences() {
  const notices = [...bundledPackages].sort().map((folder) => {
    const file = readdirSync(folder).sort().findLast((name) => /^licen[cs]e/i.test(name));
    return [folder.split('node_modules/').at(-1), read(join(folder, file))];
  });
  for (const name of SYSTEM_NOTICES) {
    notices.push([name, read(join(process.env.NOTICES ?? '/usr/share/doc', name, 'copyright'))]);
  }
  return notices.map(([name, text]) => `=== ${name} ===\n\n${text}`).join('\n');
}

// All of a folder's files. A scene is not offered if it is only a part that others include, or if
// it does not load, as one that magnifies a picture which its lesson makes first.
function library(folder) {
  const names = readdirSync(folder).filter((name) => !name.startsWith('mine.')).sort();
  const scenes = names.filter((name) => name.endsWith('.scene'));
  const texts = scenes.map((name) => read(join(folder, name))).join('\n');
  const isPart = (name) => texts.includes(`include "${name}"`);
  names.forEach((name) => engine.putFile(name, readFileSync(join(folder, name))));
  const isOffered = (name) =>
    scenes.includes(name) && !isPart(name) && engine.call('load', [], name).ok;
  return names.map((name) => ({name, base64: readFileSync(join(folder, name), 'base64'),
                               isListed: isOffered(name)}));
}

const fill = (template, parts) => read(template).replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);

const script = await bundle('web/src/main.js');
const built = {
  worker: await bundle('web/src/worker.js'),
  wasm: wasm.toString('base64'),
  keywords: engine.call('keywords').json.filter(Boolean),
  firstScene: read('web/first.scene'),
  library: {Examples: library('scenes'), Lessons: library('docs/lessons/scenes')},
  lessonPage: fill('src/explain/page/page.html', {style: read('src/explain/page/page.css'),
                                                  lesson: 'null',
                                                  script: lessonScripts.map(read).join('')}),
  licences: licences(),
};
writeFileSync(outputPath, fill('web/page.html', {
  style: read('web/page.css'), built: JSON.stringify(built).replaceAll('<', '\\u003c'), script}));
