// Joins the editor, the controls, the worker and the two views.
import {Editor} from './editor.js';
import {droppedFiles, saveFile, textForFiles, usableName} from './files.js';
import {followKey, followPointers, zoomBy} from './gestures.js';
import {bytesFromBase64, hashFromText, textFromHash} from './link.js';
import {Runner} from './runner.js';
import {Stages} from './stages.js';

// In milliseconds. A picture that takes longer than a frame is drawn coarsely while it moves.
const FRAME = 40;
const REST = 180;

const find = (id) => document.getElementById(id);
const built = JSON.parse(find('built').textContent); // see ../build.js
const canvas = find('picture');
const context = canvas.getContext('2d', {willReadFrequently: true}); // scripts read it back

const UNMOVED = {azimuth: 0, elevation: 0, zoom: 1, fov: 0, near: 0};
const camera = {time: 0, ...UNMOVED};
let facts = null; // of the last pose
let fullMilliseconds = 0;
let restTimer = 0;
let linkTimer = 0;
let playedFrom = null;
let wantsPng = false;

const runner = new Runner(built.worker, bytesFromBase64(built.wasm), showAnswer);
const editor = new Editor(find('editor'), find('messages'), built.keywords, textChanged);
const stages = new Stages(find('stages'), built.lessonPage, () => showsStages() && ask());

const showsStages = () => !find('stages').hidden;

// The state is "busy", "ready" or "failed".
function setStatus(state, text = null) {
  document.body.dataset.state = state;
  find('status').textContent = text ?? find('status').textContent;
}

function ask(shrink = 0) {
  clearTimeout(restTimer);
  const wanted = wantsPng ? {kind: 'png'}
    : showsStages() && stages.isReady ? stages.request() : {kind: 'picture', shrink};
  runner.ask({...wanted, source: editor.text, camera: {...camera}});
  setStatus('busy');
  find('reset').disabled = Object.keys(UNMOVED).every((key) => camera[key] === UNMOVED[key]) &&
      stages.observer.azimuth === 0 && stages.observer.elevation === 0;
}

function askQuickly() {
  ask(Math.min(Math.floor(Math.sqrt(fullMilliseconds / FRAME)), 7));
}

function showPicture({picture: {pixels, width, height}, canvasSize}) {
  const image = new ImageData(pixels, width, height);
  [canvas.width, canvas.height] = canvasSize;
  if (width === canvas.width && height === canvas.height) {
    context.putImageData(image, 0, 0);
    return;
  }
  const coarse = new OffscreenCanvas(width, height);
  coarse.getContext('2d').putImageData(image, 0, 0);
  context.drawImage(coarse, 0, 0, ...canvasSize);
}

// The near slider runs over three powers of ten, up to the far plane.
const nearFromSlider = (share) => facts.far * 1000 ** (share - 1);

function showFacts() {
  const show = (id, value, text) => {
    find(id).value = value;
    find(`${id}-value`).value = text;
  };
  const [fov, near] = [camera.fov || facts.fov, camera.near || facts.near];
  find('time-control').hidden = !facts.animated;
  find('fov-control').hidden = !facts.perspective;
  find('time').max = facts.duration || 10;
  show('time', camera.time, `${camera.time.toFixed(2)} s`);
  show('fov', fov, `${fov.toFixed(0)}°`);
  show('near', 1 + Math.log10(Math.max(near / facts.far, 1e-3)) / 3, near.toPrecision(3));
}

async function showAnswer(answer, job) {
  if (answer.facts) {
    facts = answer.facts;
    showFacts();
  }
  if (answer.picture) {
    showPicture(answer);
    fullMilliseconds = job.shrink === 0 ? answer.milliseconds : fullMilliseconds;
  } else if (answer.lesson) {
    await stages.present(answer.lesson);
  } else if (job.kind === 'png' && wantsPng) {
    wantsPng = false;
    if (answer.file) {
      saveFile('hither.png', new Blob([answer.file], {type: 'image/png'}));
    }
    ask();
  }
  if (job.source === editor.text) {
    editor.showReport(answer.crash ? `hither had to stop: ${answer.crash}` : answer.report);
  }
  if (!runner.isBusy) {
    comeToRest(answer, job);
  }
}

function comeToRest({ok, picture, milliseconds}, job) {
  if (playedFrom !== null && ok) {
    requestAnimationFrame(playOn);
  } else if (job.shrink > 0 && picture) {
    restTimer = setTimeout(ask, REST);
  } else {
    const took = milliseconds === undefined ? '' : ` in ${Math.ceil(milliseconds)} ms`;
    setStatus(ok ? 'ready' : 'failed', ok ? facts.size.join(' × ') + took : 'Not drawn');
  }
}

function playOn() {
  if (playedFrom !== null) {
    const time = (performance.now() - playedFrom) / 1000;
    camera.time = facts.duration ? time % facts.duration : time;
    askQuickly();
  }
}

function setPlaying(isPlaying) {
  playedFrom = isPlaying ? performance.now() - 1000 * camera.time : null;
  find('play').textContent = isPlaying ? 'Pause' : 'Play';
}

async function writeAddress() {
  history.replaceState(null, '', await hashFromText(editor.text));
}

// The address follows the text, so that reloading the page loses nothing.
function textChanged() {
  askQuickly();
  clearTimeout(linkTimer);
  linkTimer = setTimeout(writeAddress, 500);
}

function resetView() {
  Object.assign(camera, UNMOVED);
  Object.assign(stages.observer, UNMOVED);
}

function openText(text) {
  resetView();
  setPlaying(false);
  camera.time = fullMilliseconds = 0;
  editor.text = text;
  ask();
}

function tell(text) {
  find('notice').textContent = text;
  find('notice').animate({opacity: [1, 1, 1, 1, 0]}, 5000);
}

async function openFiles(files) {
  files.forEach((file) => runner.putFile(usableName(file), file));
  const text = await textForFiles(files, editor.text);
  if (text === editor.text) {
    tell(`The scene can now use ${files.map(usableName).join(', ')}.`);
    ask();
  } else {
    find('examples').value = '';
    openText(text);
  }
}

async function openAddress() {
  const text = await textFromHash(location.hash).catch(() => {
    tell('This link is damaged or cut short, so its scene cannot be read.');
    return null;
  });
  openText(text ?? (editor.text || built.firstScene));
}

async function copyLink() {
  await writeAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    tell('Copied. The link holds the text, but not the files that you added.');
  } catch {
    tell('Copy the link from the address bar. It holds the text.');
  }
}

function setUpExamples() {
  const texts = new Map();
  for (const [title, files] of Object.entries(built.library)) {
    const group = Object.assign(document.createElement('optgroup'), {label: title});
    for (const {name, base64, isListed} of files) {
      const bytes = bytesFromBase64(base64);
      runner.putFile(name, new Blob([bytes]));
      if (isListed) {
        texts.set(name, new TextDecoder().decode(bytes));
        group.append(new Option(name.replace('.scene', ''), name));
      }
    }
    find('examples').append(group);
  }
  find('examples').addEventListener('change', ({target}) => openText(texts.get(target.value)));
}

function setUpDropping(page) {
  const holdsFiles = (event) => event.dataTransfer.types.includes('Files');
  page.addEventListener('dragover', (event) => holdsFiles(event) && event.preventDefault());
  page.addEventListener('drop', (event) => {
    if (holdsFiles(event)) {
      event.preventDefault();
      event.stopPropagation(); // or the editor would paste the file
      droppedFiles(event.dataTransfer).then(openFiles, () => tell('That could not be read.'));
    }
  }, {capture: true});
}

function showView(name) {
  document.body.dataset.view = name;
  find('stages').hidden = name !== 'stages';
  find('picture-view').hidden = name !== 'picture';
  for (const other of ['picture', 'stages']) {
    find(`show-${other}`).ariaPressed = other === name;
  }
  ask();
}

const CLICKS = {
  'show-picture': () => showView('picture'),
  'show-stages': () => showView('stages'),
  open: () => find('files').click(),
  link: copyLink,
  about: () => find('help').showModal(),
  'close-help': () => find('help').close(),
  save: () => { wantsPng = true; ask(); },
  reset: () => { resetView(); ask(); },
  play: () => { setPlaying(playedFrom === null); ask(); },
  stop: () => {
    runner.stop();
    setPlaying(false);
    wantsPng = false;
    setStatus('failed', 'Stopped');
  },
};

const SLIDES = {
  time: (value) => { setPlaying(false); camera.time = value; },
  fov: (value) => { camera.fov = value; },
  near: (value) => { camera.near = facts ? nearFromSlider(value) : 0; },
};

for (const [id, action] of Object.entries(CLICKS)) {
  find(id).addEventListener('click', action);
}
for (const [id, set] of Object.entries(SLIDES)) {
  find(id).addEventListener('input', ({target}) => {
    set(target.valueAsNumber);
    askQuickly();
  });
}
find('files').addEventListener('change', async ({target}) => {
  await openFiles([...target.files]);
  target.value = '';
});
followPointers(canvas, 'canvas', camera, askQuickly);
canvas.addEventListener('keydown', (event) => followKey(event, camera) && askQuickly());
canvas.addEventListener('wheel', (event) => {
  event.preventDefault();
  zoomBy(camera, Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.0015 : 0.04)));
  askQuickly();
}, {passive: false});
window.addEventListener('hashchange', openAddress);
find('stages').addEventListener('load', ({target}) => setUpDropping(target.contentDocument));
find('licences').textContent = built.licences;
setUpDropping(document);
setUpExamples();
openAddress();
