// The opening section and the six spaces: one vertex, marked on each picture and in each equation.

const SPACES = ['object', 'world', 'eye', 'clip', 'image', 'screen'];

// With no object to show, object space is world space.
function originAsVertex({trace, marks}) {
  return {trace, marks: {...marks, object: marks.world}, owner: {picture: lesson.pictures.world}};
}

let vertices = [];
let followed = null;

function vertexText(vertex) {
  return lesson.origin ? 'the world’s origin' : `${vertex.number} of ${ownerText(vertex.owner)}`;
}

function follow(vertex) {
  find('#vertex').selectedIndex = vertices.indexOf(vertex);
  find('#vertex').dispatchEvent(new Event('change'));
}

function term(name, rows, style = '') {
  const table = html('table', {'aria-label': name}, rows.map((row) => tableRow('td', row)));
  return html('div', {class: `term ${style}`}, html('span', {}, name), table);
}

function matrixTerm(name, matrix) {
  return term(name, matrix.map((row) => row.map(numberText)), 'matrix');
}

// Image and screen positions have no w of their own: it is 1, once it has been divided out.
function positionTerm(space, style = '') {
  const position = followed.trace[space];
  const texts = position ? [...position, 1].slice(0, 4).map(numberText) : Array(4).fill('none');
  return term(space, texts.map((text) => [text]), position ? style : `${style} absent`);
}

const sign = (text) => html('span', {class: 'sign'}, text);

function product(name, matrix, from, to) {
  return [matrixTerm(name, matrix), sign('×'), positionTerm(from), sign('='),
          positionTerm(to, 'result')];
}

const EQUATIONS = {
  object: () => [term('\u00a0', [['x'], ['y'], ['z'], ['w']]), sign('='),
                 positionTerm('object', 'result')],
  world: ({matrices}) => product('object to world', matrices.object_to_world, 'object', 'world'),
  eye: ({matrices}) => product('world to eye', matrices.world_to_eye, 'world', 'eye'),
  clip: ({matrices}) => product('eye to clip', matrices.eye_to_clip, 'eye', 'clip'),
  image: ({clip}) => [positionTerm('clip'), sign(`÷ ${numberText(clip[3])} =`),
                      positionTerm('image', 'result')],
  screen: ({matrices}) => product('image to screen', matrices.image_to_screen, 'image', 'screen'),
};

function outsideText({outside}) {
  return `outside the ${listText(outside)} ${outside.length > 1 ? 'planes' : 'plane'}`;
}

const NO_PLACE = 'This vertex is not in front of the eye: its w is not positive. Clipping removes ' +
    'it, so it is never divided.';

const VERDICTS = {
  object: () => lesson.origin ? 'The scene has no vertices, so we follow the world’s origin.'
                              : `We follow vertex ${vertexText(followed)}.`,
  world: ({world}) => `The vertex stands at ${pointText(world.slice(0, 3))}.`,
  eye: ({eye}) => {
    const ahead = lesson.convention === 'left' ? eye[2] > 0 : eye[2] < 0;
    return `Along z, the vertex is ${numberText(Math.abs(eye[2]))} ` +
        `${ahead ? 'in front of' : 'behind'} the eye.`;
  },
  clip: (trace) => trace.inside ? 'The vertex passes all six tests: it is in view.'
                                : `The vertex is ${outsideText(trace)}.`,
  image: (trace) => !trace.image ? NO_PLACE
      : trace.inside ? 'The vertex is inside the box.'
                     : `The vertex is ${outsideText(trace)}, so it misses the box.`,
  screen: (trace) => !trace.screen ? NO_PLACE
      : `The vertex ${trace.inside ? 'lands' : 'is clipped away. It would land'} at ` +
        `${pointText(trace.screen.slice(0, 2))}.`,
};

// A ring for the followed vertex, and spots to click for the others of its object, if uncrowded.
function markVertices(layer, placeOf, size) {
  const radius = Math.max(size[0], size[1] * 1.2) / 150;
  const marked = [];
  for (const vertex of [followed, ...vertices].filter(placeOf)) {
    const isClear = marked.every((other) => distance(placeOf(other), placeOf(vertex)) > 6 * radius);
    if (isClear && vertex.owner === followed.owner) {
      marked.push(vertex);
    }
  }
  const spots = marked.map((vertex) => {
    const spot = circle(placeOf(vertex), radius, vertex === followed ? 'spot chosen' : 'spot');
    spot.append(svg('title', {}, vertexText(vertex)));
    spot.addEventListener('click', () => follow(vertex));
    return spot;
  });
  const place = placeOf(followed);
  layer.append(...spots, ...(place ? ring(place, 3.2 * radius) : []));
}

// Long numbers make the type smaller, as far as it can still be read.
function showEquation(section, terms) {
  const equation = section.querySelector('.equation');
  equation.replaceChildren(...terms);
  for (const size of ['1rem', '0.92rem', '0.84rem', '0.76rem', '0.68rem']) {
    equation.style.fontSize = size;
    if (equation.scrollWidth <= equation.clientWidth) {
      break;
    }
  }
}

function showSpace(space) {
  const section = find(`#${space}`);
  const url = space === 'object' ? followed.owner.picture : lesson.pictures[space];
  const layer = showPicture(section.querySelector('figure'), url, lesson.stage_size,
                            `The scene in ${space} space, seen from outside`);
  markVertices(layer, (vertex) => vertex.marks[space], lesson.stage_size);
  const unmarked = followed.trace[space] && !followed.marks[space];
  section.querySelector('.verdict').textContent =
      VERDICTS[space](followed.trace) + (unmarked ? ' It lies beyond this picture.' : '');
  showEquation(section, EQUATIONS[space](followed.trace));
}

function showScene() {
  markVertices(showFinalPicture(find('#scene figure')),
               ({trace}) => trace.inside && trace.screen?.slice(0, 2), lesson.size);
  const road = SPACES.flatMap((space) => [sign('→'), positionTerm(space)]).slice(1);
  showEquation(find('#scene'), road);
}

function describeScene() {
  const leftOut = Object.keys(lesson.left_out).filter((part) => lesson.left_out[part]);
  const convention = lesson.convention === 'left' ? 'left-handed' : 'OpenGL';
  find('#title').textContent = lesson.title;
  document.title = `${lesson.title}: from scene to pixels`;
  find('#particulars').textContent =
      `${lesson.size.join(' × ')} pixels, ${countText(lesson.samples.length, 'sample')} in each, ` +
      `at ${numberText(lesson.time)} s, in the ${convention} convention.` +
      (leftOut.length > 0 ? ` Drawn without ${listText(leftOut)}.` : '');
}

function describeSelection() {
  const keys = [...lesson.to_clip, ...lesson.to_fill].map(partKey);
  const triangles = new Set(keys).size;
  const all = `${countText(lesson.vertex_count, 'vertex', 'vertices')} and ` +
      countText(lesson.triangle_count, 'triangle');
  const complete = vertices.length >= lesson.vertex_count && triangles >= lesson.triangle_count;
  find('#selection').textContent = complete
    ? `The scene has ${all}.`
    : `Of the scene’s ${all}, this page holds ${vertices.length} and ${triangles}.`;
  find('#others').hidden = complete;
}

function describeCamera({eye, target, perspective, fov, height, near, far}) {
  find('#camera-place').textContent =
      `In the world, the eye is at ${pointText(eye)} and looks at ${pointText(target)}.`;
  find('#camera-lens').textContent =
      (perspective ? `Field of view ${numberText(fov)}°` : `Height ${numberText(height)}`) +
      `, near ${numberText(near)}, far ${numberText(far)}.`;
}

function setUpSpaces() {
  vertices = lesson.origin
    ? [originAsVertex(lesson.origin)]
    : lesson.objects.flatMap((owner) => owner.vertices.map((vertex) => ({...vertex, owner})));
  const cases = [lesson.convention, lesson.camera.perspective ? 'perspective' : 'parallel'];
  for (const words of document.querySelectorAll('[data-when]')) {
    words.hidden = !cases.includes(words.dataset.when);
  }
  describeScene();
  describeSelection();
  describeCamera(lesson.camera);
  const texts = vertices.map((one) => vertexText(one) + (one.trace.inside ? '' : ', out of view'));
  const keys = vertices.map((one) => `${one.owner.object} ${one.number}`);
  offer(find('#vertex'), texts, keys, (index) => {
    followed = vertices[index];
    redraw();
  });
  followed = vertices[find('#vertex').selectedIndex];
  const still = (show) => ({show, chooser: find('#vertex-chooser'), step: 0, lastStep: () => 0});
  const stages = SPACES.map((space) => [space, still(() => showSpace(space))]);
  return {scene: still(showScene), ...Object.fromEntries(stages)};
}
