// One triangle's fill, magnified. Step 0 is the empty grid, and each later step a row of pixels.

const FILL_SIZE = [660, 600];
// A triangle with more pixels than this is shown whole, with a lens on each end of the row.
const LARGEST_GRID = {width: 48, height: 44};
const LENS = {width: 9, height: 7};

// The spans, gathered into rows from the top down.
function rowsOf({spans}) {
  const rows = new Map();
  for (const span of spans) {
    rows.set(span.row, [...(rows.get(span.row) ?? []), span]);
  }
  return [...rows].map(([y, ofRow]) => ({
    y,
    spans: ofRow,
    first: Math.min(...ofRow.map((span) => span.first)),
    last: Math.max(...ofRow.map((span) => span.last)),
  }));
}

// The pixels under the part of the triangle that is in the picture, and a border around them.
function pixelsAround(trace) {
  const bounds = boundsOf(trace.screen);
  const border = Math.max(bounds.width, bounds.height) < 4 ? 2 : 1;
  const x = Math.floor(bounds.x) - border;
  const y = Math.floor(bounds.y) - border;
  return {x, y, width: Math.ceil(bounds.x + bounds.width) + border - x,
          height: Math.ceil(bounds.y + bounds.height) + border - y};
}

const countFrom = (start, count) => Array.from({length: count}, (_, i) => start + i);

// A pixel is tinted by the share of its samples that are covered.
function pixelShapes(x, row, current, cell, place) {
  const covered = lesson.samples.map((_, sample) => row.spans.some(
    (span) => span.sample === sample && span.first <= x && x <= span.last));
  const share = covered.filter(Boolean).length / covered.length;
  const [left, top] = place([x, row.y]);
  const tint = rectangle({x: left, y: top, width: cell, height: cell},
                         row === current ? 'pixel current' : 'pixel');
  tint.setAttribute('fill-opacity', 0.15 + 0.85 * share);
  const radius = cell * {1: 0.11, 4: 0.075, 16: 0.045}[lesson.samples.length];
  const dots = lesson.samples.map(([across, down], sample) => circle(
    place([x + across, row.y + down]), radius, covered[sample] ? 'sample covered' : 'sample'));
  return [...(share > 0 ? [tint] : []), ...(radius > 0.8 ? dots : [])];
}

function gridNumbers(pixels, cell, place) {
  const every = (room) => [1, 2, 5, 10].find((count) => count * cell >= room);
  const columns = countFrom(pixels.x, pixels.width).filter((x) => x % every(54) === 0);
  const rows = countFrom(pixels.y, pixels.height).filter((y) => y % every(22) === 0);
  const [left, top] = place([pixels.x, pixels.y]);
  return [...columns.map((x) => label([place([x + 0.5, 0])[0], top - 13], 17, numberText(x))),
          ...rows.map((y) => label([left - 25, place([0, y + 0.5])[1]], 17, numberText(y)))];
}

// These pixels with their samples and numbers, as large as `room` allows.
function magnify(pixels, room, trace, filled) {
  const place = fitInto(pixels, room);
  const cell = place([1, 0])[0] - place([0, 0])[0];
  const [x, y] = place([pixels.x, pixels.y]);
  const box = {x, y, width: cell * pixels.width, height: cell * pixels.height};
  const current = filled.at(-1);
  const rows = countFrom(pixels.y, pixels.height).map((rowY) =>
    filled.find((row) => row.y === rowY) ?? {y: rowY, spans: []});
  const lines = [
    ...countFrom(0, pixels.width + 1).map((i) => `M${x + i * cell} ${y}v${box.height}`),
    ...countFrom(0, pixels.height + 1).map((i) => `M${x} ${y + i * cell}h${box.width}`),
  ];
  const inside = svg(
    'svg', {...box, viewBox: `${x} ${y} ${box.width} ${box.height}`},
    current ? rectangle({...box, y: place([0, current.y])[1], height: cell}, 'scanline') : [],
    rows.flatMap((row) => countFrom(pixels.x, pixels.width).flatMap(
      (column) => pixelShapes(column, row, current, cell, place))),
    svg('path', {class: 'grid', d: lines.join('')}),
    polygon(trace.snapped.map(place), 'edges'));
  return [inside, ...gridNumbers(pixels, cell, place)];
}

function lensAt(x, y) {
  return {...LENS, x: x - Math.floor(LENS.width / 2), y: y - Math.floor(LENS.height / 2)};
}

function overviewWithLenses(trace, rows, filled) {
  const room = {x: 20, y: 16, width: 620, height: 310};
  const place = fitInto(pixelsAround(trace), room);
  const row = filled.at(-1) ?? rows[0];
  const lenses = row ? [lensAt(row.first, row.y), lensAt(row.last, row.y)] : [];
  const side = (end) => filled.flatMap((done) => [[end(done), done.y], [end(done), done.y + 1]]);
  const painted = [...side((done) => done.first), ...side((done) => done.last + 1).reverse()];
  return [
    polygon(painted.map(place), 'pixel'),
    polygon(trace.screen.map(place), 'edges'),
    polygon(filled.length > 0 ? lenses.map(centreOf).map(place) : [], 'span'),
    ...lenses.flatMap((lens, i) => {
      const [x, y] = place(centreOf(lens));
      const lensRoom = {x: 52 + 328 * i, y: 380, width: 270, height: 210};
      return [polygon([[x, y], [centreOf(lensRoom)[0], lensRoom.y - 28]], 'lens'),
              circle([x, y], 9, 'lens'), ...magnify(lens, lensRoom, trace, filled)];
    }),
  ];
}

function drawFill(trace, rows, filled) {
  const shapes = [];
  if (trace.screen.length > 0 && trace.screen.every(isPlace)) {
    const pixels = pixelsAround(trace);
    const fits = pixels.width <= LARGEST_GRID.width && pixels.height <= LARGEST_GRID.height;
    shapes.push(...(fits ? magnify(pixels, {x: 52, y: 30, width: 592, height: 560}, trace, filled)
                         : overviewWithLenses(trace, rows, filled)));
  }
  find('#magnified').replaceChildren(drawing(FILL_SIZE, 'The triangle over its pixels', shapes));
  showFinalPicture(find('#whereabouts')).append(...highlight(trace.screen, lesson.size));
}

function rowText(triangle, rows, step) {
  const {trace} = triangle;
  if (rows.length === 0) {
    return trace.screen.length === 0 ? 'Clipping left nothing of this triangle to fill.'
                                     : 'This triangle covers no sample, so nothing is drawn.';
  }
  if (step === 0) {
    return 'The corners snap to 1/256 of a pixel, so that every test is exact.' +
        (trace.culled ? ' This triangle is culled: its spans are never drawn.' : '');
  }
  const {y, first, last} = rows[step - 1];
  const unit = trace.samples === 1 ? 'pixel' : 'sample';
  const ending = triangle.shortened ? ' The page has no room for the rows below.'
                                    : ` That makes ${countText(triangle.covered, unit)} in all.`;
  return `Row ${y}: ${first === last ? `pixel ${first}` : `pixels ${first} to ${last}`}.` +
      (step === rows.length ? ending : trace.samples > 1 ? ' Each sample has its own span.' : '');
}

function listSpans(trace, row) {
  const headings = row ? ['sample', 'first', 'last'] : ['x', 'y'];
  const lines = row ? row.spans.map(({sample, first, last}) => [sample, first, last].map(String))
                    : trace.snapped.map((corner) => corner.map(numberText));
  const tables = countFrom(0, Math.ceil(lines.length / 8)).map((i) => html(
    'table', {}, tableRow('th', headings),
    lines.slice(8 * i, 8 * i + 8).map((line) => tableRow('td', line))));
  find('#spans').classList.toggle('long', lines.length > 6);
  find('#spans').replaceChildren(...tables);
}

function showFill(triangle, step) {
  const {trace, rows} = triangle;
  find('#row').max = rows.length;
  find('#row').value = step;
  find('#fill .verdict').textContent = rowText(triangle, rows, step);
  listSpans(trace, rows[step - 1]);
  drawFill(trace, rows, rows.slice(0, step));
}

let player = null;

function pause() {
  clearInterval(player);
  player = null;
  find('#play').textContent = 'Play';
}

// A few rows a second, or faster where that would take more than about ten seconds.
function play(stage) {
  if (stage.step === stage.lastStep()) {
    goToStep(0);
  }
  find('#play').textContent = 'Pause';
  player = setInterval(() => {
    stage.step = Math.min(stage.step + 1, stage.lastStep());
    redraw();
    if (stage.step === stage.lastStep()) {
      pause();
    }
  }, Math.min(350, 10000 / stage.lastStep()));
}

function filledTriangleText(triangle) {
  const rows = countText(triangle.rows.length, 'row') + (triangle.shortened ? ' shown' : '');
  return `${triangle.number} of ${ownerText(triangle)}, ${rows}`;
}

function setUpFill() {
  const triangles = lesson.to_fill.map((triangle) => ({...triangle, rows: rowsOf(triangle.trace)}));
  if (triangles.length === 0) {
    return emptyStage(find('#fill'), lesson.to_clip.length === 0
      ? 'There is no triangle to fill.' : 'No triangle is in view, so there is none to fill.');
  }
  const select = find('#fill-triangle');
  const stage = {
    show: () => showFill(triangles[select.selectedIndex], stage.step),
    chooser: find('#fill-chooser'),
    step: 0,
    lastStep: () => triangles[select.selectedIndex].rows.length,
    printedStep: () => Math.ceil(stage.lastStep() * 2 / 3),
  };
  offer(select, triangles.map(filledTriangleText), triangles.map(partKey), () => goToStep(0));
  find('#row').oninput = (event) => goToStep(event.target.valueAsNumber);
  find('#play').onclick = () => (player ? pause() : play(stage));
  return stage;
}
