// What every section uses. The scripts only present the lesson's numbers: the sums in them are for
// laying out drawings. Text goes in as text, never as markup.
'use strict';

// The playground leaves this null, and hands one lesson after another to present().
let lesson = JSON.parse(document.getElementById('lesson').textContent);

const find = (selector) => document.querySelector(selector);

function furnish(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    node.setAttribute(name, value);
  }
  node.append(...children.flat());
  return node;
}

function html(tag, attributes, ...children) {
  return furnish(document.createElement(tag), attributes, children);
}

function svg(tag, attributes, ...children) {
  const namespace = 'http://www.w3.org/2000/svg';
  return furnish(document.createElementNS(namespace, tag), attributes, children);
}

// Four decimals at most, and fewer as the number grows. JSON has null for one that overflowed.
function numberText(value) {
  if (value === null) {
    return '?';
  }
  const size = Math.abs(value);
  const extreme = size >= 1e8 || (size > 1e-12 && size < 1e-4);
  const decimals = size < 100 ? 4 : size < 10000 ? 2 : 0;
  const text = extreme ? value.toExponential(2) : String(Number(value.toFixed(decimals)));
  return text.replaceAll('-', '−');
}

const pointText = (point) => `(${point.map(numberText).join(',\u00a0')})`;

function countText(count, one, many = one + 's') {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

function listText(words) {
  return new Intl.ListFormat('en-GB').format(words);
}

// The isolating marks keep a right-to-left name from reordering the words around it.
function ownerText(owner) {
  const quoted = (name) => `“\u2068${name}\u2069”`;
  return owner.name ? quoted(owner.name)
      : `object ${owner.object}${owner.group ? ` in ${quoted(owner.group)}` : ''}`;
}

function tableRow(cellTag, texts, attributes = {}) {
  return html('tr', attributes, texts.map((text) => html(cellTag, {}, text)));
}

// Fills a <select>, and calls `choose` with the index whenever it changes. If an earlier choice
// has the same key as one of these, that one stays chosen.
function offer(select, texts, keys, choose) {
  const chosen = select.dataset.chosen;
  select.replaceChildren(...texts.map((text) => html('option', {}, text)));
  select.selectedIndex = Math.max(keys.indexOf(chosen), 0);
  select.onchange = () => {
    select.dataset.chosen = keys[select.selectedIndex];
    choose(select.selectedIndex);
  };
}

const partKey = (part) => `${part.object} ${part.number}`;

const isPlace = (point) => point.every(Number.isFinite);

function polygon(points, style) {
  const drawn = points.every(isPlace) ? points : [];
  return svg('polygon', {class: style, points: drawn.map(([x, y]) => `${x},${y}`).join(' ')});
}

function circle([cx, cy], r, style) {
  return svg('circle', {class: style, cx, cy, r});
}

function rectangle({x, y, width, height}, style) {
  return svg('rect', {class: style, x, y, width, height});
}

function label([x, y], size, text, style = '') {
  return svg('text', {class: style, x, y, 'font-size': size}, text);
}

// A ring that shows on any background.
function ring(centre, radius) {
  return [circle(centre, radius, 'halo'), circle(centre, radius, 'ring')];
}

function boundsOf(points) {
  const xs = points.map((point) => point[0]);
  const ys = points.map((point) => point[1]);
  const x = Math.min(...xs);
  const y = Math.min(...ys);
  return {x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y};
}

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const centreOf = (box) => [box.x + box.width / 2, box.y + box.height / 2];

// Returns a function that moves and scales points, so that `bounds` is centred within `room`.
function fitInto(bounds, room) {
  const scale = Math.min(room.width / (bounds.width || 1e-9),
                         room.height / (bounds.height || 1e-9));
  const from = centreOf(bounds);
  const to = centreOf(room);
  return (point) => [0, 1].map((axis) => to[axis] + (point[axis] - from[axis]) * scale);
}

function drawing([width, height], description, ...shapes) {
  const viewBox = `0 0 ${width} ${height}`;
  return svg('svg', {viewBox, role: 'img', 'aria-label': description}, ...shapes);
}

// Puts a picture in a figure. Returns the layer over it, which counts in units of `size`.
function showPicture(figure, url, size, description) {
  const [width, height] = size;
  const layer = svg('svg', {width, height});
  const picture = svg('image', {width, height, preserveAspectRatio: 'none'});
  if (url) { // a live page has only the pictures of the section in sight
    picture.setAttribute('href', url);
  }
  picture.classList.toggle('coarse', width < 200);
  const seeThrough = size === lesson.size;
  const backdrop = seeThrough ? rectangle({x: 0, y: 0, width, height}, 'backdrop') : [];
  figure.replaceChildren(drawing(size, description, backdrop, picture, layer));
  return layer;
}

function showFinalPicture(figure) {
  return showPicture(figure, lesson.pictures.final, lesson.size, 'The finished picture');
}

// A polygon over a picture of this size, with a ring around it if it is too small to notice.
function highlight(points, size) {
  if (points.length === 0 || !points.every(isPlace)) {
    return [];
  }
  const bounds = boundsOf(points);
  const radius = Math.max(...size) / 24;
  const small = Math.max(bounds.width, bounds.height) < radius;
  return [polygon(points, 'halo'), polygon(points, 'outline'),
          ...(small ? ring(centreOf(bounds), radius) : [])];
}

// The stage of a section that has nothing to follow.
function emptyStage(section, reason) {
  const show = () => {
    showFinalPicture(section.querySelector('.whole'));
    section.querySelector('.verdict').textContent = reason;
  };
  return {show, isEmpty: true, step: 0, lastStep: () => 0};
}

function markCurrent(control, isCurrent) {
  control.ariaCurrent = isCurrent ? 'step' : null;
}
