// Runs the engine away from the page, one job at a time.
//
// A job is {files, source, camera, kind, ...}; the first also brings `wasm`. `files` holds only
// those that are new. Its answer is {ok, report, facts, ...}, or {crash} if the engine must go.
import {Engine} from './engine.js';
import {SCENE_NAME} from './names.js';

// A larger canvas would stall the page. A saved picture has its full size.
const LONGEST_SIDE_SHOWN = 4096;

let engine = null;
let loaded = null; // the last text, and what loading it gave
let hasScene = false;
let posed = null; // likewise for the camera

async function load({files, source}) {
  for (const [name, blob] of files) {
    engine.putFile(name, await blob.arrayBuffer());
  }
  if (files.length > 0 || source !== loaded?.source) {
    engine.putFile(SCENE_NAME, new TextEncoder().encode(source));
    loaded = {source, ...engine.call('load', [], SCENE_NAME)};
    hasScene ||= loaded.ok;
    posed = null;
  }
}

function pose({time, azimuth, elevation, zoom, fov, near}) {
  const numbers = [time, azimuth, elevation, zoom, fov, near];
  if (String(numbers) !== String(posed?.numbers)) {
    posed = {numbers, ...engine.call('pose', numbers)};
  }
}

async function dataUrl({pixels, width, height}) {
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d').putImageData(new ImageData(pixels, width, height), 0, 0);
  return new FileReaderSync().readAsDataURL(await canvas.convertToBlob());
}

const KINDS = {
  picture({shrink}) {
    const least = Math.ceil(Math.max(...posed.json.size) / LONGEST_SIDE_SHOWN) - 1;
    const started = performance.now();
    const {ok, report, pictures} = engine.call('draw', [Math.max(shrink, least)]);
    return {ok, report, picture: pictures[0], milliseconds: performance.now() - started,
            canvasSize: posed.json.size.map((length) => Math.ceil(length / (least + 1)))};
  },

  png() {
    const drawn = engine.call('draw', [0]);
    const {ok, report, file} = drawn.ok ? engine.call('encode') : drawn;
    return {ok, report, file};
  },

  // The lesson names its pictures by number. The page wants each as a URL.
  async lesson({azimuth, elevation, object, width, pictures: keys}) {
    const {ok, report, json: lesson, pictures} =
        engine.call('explain', [azimuth, elevation, object, width], keys);
    if (!ok) {
      return {ok, report};
    }
    const urls = await Promise.all(pictures.map(dataUrl));
    for (const [key, number] of Object.entries(lesson.pictures)) {
      lesson.pictures[key] = urls[number];
    }
    for (const owner of lesson.objects) {
      owner.picture = urls[owner.picture];
    }
    return {ok, report, lesson};
  },
};

// While the text has a mistake, the last good scene is still drawn.
async function run(job) {
  engine ??= await Engine.create(job.wasm);
  await load(job);
  if (!hasScene) {
    return {ok: false, report: loaded.report};
  }
  pose(job.camera);
  const made = posed.ok ? await KINDS[job.kind](job) : {ok: false, report: ''};
  return {...made, ok: loaded.ok && made.ok, facts: posed.json,
          report: loaded.report + (loaded.ok ? posed.report + made.report : '')};
}

self.onmessage = async ({data: job}) => {
  try {
    const answer = await run(job);
    self.postMessage(answer, answer.picture ? [answer.picture.pixels.buffer] : []);
  } catch (error) {
    self.postMessage({crash: String(error)});
  }
};
