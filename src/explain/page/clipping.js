// One triangle through the six planes. Step 0 is the whole triangle, and each later step a plane.

const planeRules = () => ({
  near: lesson.convention === 'left' ? 'z ≥ 0' : 'z ≥ −w',
  far: 'z ≤ w',
  left: 'x ≥ −w',
  right: 'x ≤ w',
  bottom: 'y ≥ −w',
  top: 'y ≤ w',
});

const FLAT_SIZE = [660, 360];

// The polygon at each step. A corner keeps its letter for as long as it lasts.
function letteredPolygons(trace) {
  let letters = 0;
  const corner = (clip, weights) => ({letter: String.fromCharCode(65 + letters++), clip, weights});
  const ownWeights = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
  const polygons = [trace.corners.map(({clip}, i) => corner(clip, ownWeights[i]))];
  for (const {polygon: positions, barycentric} of trace.planes) {
    const before = polygons.at(-1);
    polygons.push(barycentric.map((weights, i) =>
      before.find((old) => String(old.weights) === String(weights)) ??
          corner(positions[i], weights)));
  }
  return polygons;
}

const missingFrom = (corners, others) => corners.filter((corner) => !others.includes(corner));

function changeAt(polygons, step) {
  const before = polygons[Math.max(step - 1, 0)];
  const after = polygons[step];
  return {before, after, dropped: missingFrom(before, after), added: missingFrom(after, before)};
}

function fateOf(corner, {dropped, added}) {
  return dropped.includes(corner) ? 'dropped' : added.includes(corner) ? 'new' : '';
}

// The triangle's own shape on the page, with its longest edge level. A sliver is made fatter.
function layFlat(trace) {
  const world = trace.corners.map((corner) => corner.world.slice(0, 3));
  const opposite = [0, 1, 2].map((i) =>
    Math.hypot(...world[(i + 1) % 3].map((value, axis) => value - world[(i + 2) % 3][axis])));
  const apex = Math.max(opposite.indexOf(Math.max(...opposite)), 0);
  const [left, right] = [(apex + 1) % 3, (apex + 2) % 3];
  const [toLeft, toRight] = [opposite[right] / opposite[apex], opposite[left] / opposite[apex]];
  const along = (1 + toLeft ** 2 - toRight ** 2) / 2 || 0;
  const height = Math.max(Math.sqrt(toLeft ** 2 - along ** 2) || 0, 0.3);
  return (corner) => [corner.weights[right] + corner.weights[apex] * along,
                      -corner.weights[apex] * height];
}

// The line through two points, long enough to cross the drawing.
function blade([from, to]) {
  const reach = 1000 / (distance(from, to) || 1);
  const end = (way) => [0, 1].map((axis) => from[axis] + way * reach * (to[axis] - from[axis]));
  return polygon([end(-1), end(1)], 'blade');
}

// Each letter goes in the direction from its corner that is clearest of other corners and letters.
function cornerMarks(corners, place, change) {
  const taken = corners.map(place);
  const middle = centreOf(boundsOf(taken));
  return corners.flatMap((corner) => {
    const [x, y] = place(corner);
    const options = Array.from({length: 16}, (_, i) =>
      [x + 24 * Math.cos(i * Math.PI / 8), y + 24 * Math.sin(i * Math.PI / 8)]);
    const merit = (spot) =>
      4 * Math.min(23, ...taken.map((other) => distance(spot, other))) + distance(spot, middle);
    const best = options.reduce((a, b) => (merit(b) > merit(a) ? b : a));
    const fate = fateOf(corner, change);
    taken.push(best);
    return [circle([x, y], 7, `corner ${fate}`), label(best, 24, corner.letter, fate)];
  });
}

// The drawing closes in on what is left.
function drawFlat(trace, polygons, step) {
  const change = changeAt(polygons, step);
  const framed = change.before.length > 0 ? change.before : polygons[0];
  const flat = layFlat(trace);
  const [width, height] = FLAT_SIZE;
  const fit = fitInto(boundsOf(framed.map(flat)),
                      {x: 45, y: 55, width: width - 90, height: height - 100});
  const place = (corner) => fit(flat(corner));
  find('#flat').replaceChildren(
    drawing(FLAT_SIZE, 'The triangle, and what is left of it',
            polygon(polygons[0].map(place), 'uncut'),
            polygon(change.before.map(place), 'lost'),
            polygon(change.after.map(place), 'kept'),
            change.added.length === 2 ? blade(change.added.map(place)) : [],
            cornerMarks([...change.before, ...change.added], place, change)),
    html('figcaption', {}, 'Laid flat'));
}

function drawSurroundings({trace, outlines}, step) {
  const {eye, final, sliced = eye, remains = final} = lesson.pictures;
  showPicture(find('#among'), sliced, lesson.stage_size, 'The triangle in eye space')
    .append(polygon(outlines[0], 'uncut'), ...highlight(outlines[step], lesson.stage_size));
  find('#among').append(html('figcaption', {}, 'In eye space'));
  showPicture(find('#landed'), remains, lesson.size, 'The finished picture')
    .append(...highlight(trace.screen, lesson.size));
  find('#landed').append(html('figcaption', {}, 'What is left at the end'));
}

const lettersText = (corners) => listText(corners.map((corner) => corner.letter));

function outcodesText(trace, corners) {
  if (trace.corners.every((corner) => corner.inside)) {
    return 'All three corners are inside every plane, so the triangle is accepted whole.';
  }
  const places = trace.corners.map(({inside, outside}, i) =>
    `${corners[i].letter} is ${inside ? 'inside' : `outside ${listText(outside)}`}`);
  return `Test the corners first. ${places.join('; ')}.`;
}

function cutText(plane, {before, after, dropped, added}) {
  const rule = `The ${plane} plane keeps ${planeRules()[plane].replaceAll(' ', '\u00a0')}.`;
  if (before.length === 0) {
    return `${rule} Nothing is left for it to cut.`;
  }
  if (after.length === 0) {
    return `${rule} Every corner fails, so the triangle is gone.`;
  }
  if (dropped.length === 0) {
    return `${rule} Every corner passes, so nothing changes.`;
  }
  return `${rule} It drops ${lettersText(dropped)}` +
      `${added.length > 0 ? `, and adds ${lettersText(added)}` : ''}: ` +
      `${countText(after.length, 'corner')} now.`;
}

function listCorners(change) {
  const corners = [...change.after, ...change.dropped];
  const rows = corners.map((corner) => {
    const fate = fateOf(corner, change);
    const mark = {new: '+ ', dropped: '× '}[fate] ?? '';
    return tableRow('td', [mark + corner.letter, ...corner.clip.map(numberText)], {class: fate});
  });
  find('#corners').classList.toggle('long', corners.length > 8);
  find('#corners').replaceChildren(tableRow('th', ['clip', 'x', 'y', 'z', 'w']), ...rows);
}

function showClipping(triangle, step) {
  const {trace} = triangle;
  const polygons = letteredPolygons(trace);
  const change = changeAt(polygons, step);
  [...find('#plane-steps').children].forEach((button, i) => {
    button.classList.toggle('cuts', changeAt(polygons, i).dropped.length > 0);
    markCurrent(button, i === step);
  });
  find('#planes .verdict').textContent = step === 0
    ? outcodesText(trace, polygons[0]) : cutText(trace.planes[step - 1].plane, change);
  listCorners(change);
  drawFlat(trace, polygons, step);
  drawSurroundings(triangle, step);
}

const isCutInPart = ({trace}) =>
  trace.screen.length > 0 && trace.corners.some((corner) => !corner.inside);

function clippedTriangleText(triangle) {
  const polygons = letteredPolygons(triangle.trace);
  const cuts = polygons.filter((_, step) => changeAt(polygons, step).dropped.length > 0).length;
  const fate = isCutInPart(triangle) ? `cut by ${countText(cuts, 'plane')}`
      : cuts === 0 ? 'not cut' : 'removed';
  return `${triangle.number} of ${ownerText(triangle)}, ${fate}`;
}

function describeCut(triangles) {
  const change = lesson.slid_view ? 'the view is slid to the left'
      : lesson.moved_near !== null && `the near plane is moved to ${numberText(lesson.moved_near)}`;
  find('#made-cut').hidden = !change;
  find('#made-cut').textContent = `The scene’s camera cuts no triangle, so here ${change}.`;
  find('#nothing-cut').hidden = triangles.length === 0 || triangles.some(isCutInPart);
}

// The step at which the triangle first loses a corner.
function firstCut({trace}) {
  const polygons = letteredPolygons(trace);
  return Math.max(polygons.findIndex((_, step) => changeAt(polygons, step).dropped.length > 0), 0);
}

function setUpClipping() {
  const triangles = lesson.to_clip;
  describeCut(triangles);
  if (triangles.length === 0) {
    return emptyStage(find('#planes'), 'There is no triangle to clip. A line is cut by the same ' +
                      'planes, and a point is kept or dropped whole.');
  }
  const select = find('#clip-triangle');
  const names = ['start', ...Object.keys(planeRules())];
  const stage = {
    show: () => showClipping(triangles[select.selectedIndex], stage.step),
    chooser: find('#clip-chooser'),
    step: 0,
    lastStep: () => names.length - 1,
    printedStep: () => firstCut(triangles[select.selectedIndex]),
  };
  find('#plane-steps').replaceChildren();
  offer(select, triangles.map(clippedTriangleText), triangles.map(partKey), () => goToStep(0));
  names.forEach((name, step) => {
    const button = html('button', {type: 'button'}, name);
    button.addEventListener('click', () => goToStep(step));
    find('#plane-steps').append(button);
  });
  return stage;
}
