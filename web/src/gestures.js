// Turns a mouse, fingers and keys into orbiting and zooming.

const DEGREES_PER_PIXEL = 0.4;
const DRAG_START = 4; // pixels; anything less is a click
const KEY_TURNS = {ArrowLeft: [5, 0], ArrowRight: [-5, 0], ArrowUp: [0, -5], ArrowDown: [0, 5]};
const KEY_ZOOMS = {'+': 1.15, '=': 1.15, '-': 1 / 1.15};

const gap = ([a, b]) => Math.hypot(a.x - b.x, a.y - b.y);

// An orbit is {azimuth, elevation, zoom}. The scene follows the hand, so the eye goes the other way.
export function turnBy(orbit, azimuth, elevation) {
  orbit.azimuth = (orbit.azimuth + azimuth) % 360;
  orbit.elevation = Math.max(-120, Math.min(orbit.elevation + elevation, 120));
}

export function zoomBy(orbit, factor) {
  orbit.zoom = Math.max(0.02, Math.min(orbit.zoom * factor, 50));
}

// Follows drags and pinches that start on a part of `element` that matches the selector.
export function followPointers(element, selector, orbit, onChange) {
  const pointers = new Map();
  element.addEventListener('pointerdown', (event) => {
    if (event.button === 0 && event.target.closest(selector)) {
      pointers.set(event.pointerId, {x: event.clientX, y: event.clientY});
    }
  });
  element.addEventListener('pointermove', ({pointerId, clientX: x, clientY: y, buttons}) => {
    const last = buttons && pointers.get(pointerId);
    if (!last || (!element.hasPointerCapture(pointerId) && gap([last, {x, y}]) < DRAG_START)) {
      return;
    }
    element.setPointerCapture(pointerId);
    const before = [...pointers.values()];
    pointers.set(pointerId, {x, y});
    if (pointers.size === 1) {
      turnBy(orbit, (last.x - x) * DEGREES_PER_PIXEL, (y - last.y) * DEGREES_PER_PIXEL);
    } else {
      zoomBy(orbit, gap([...pointers.values()]) / Math.max(gap(before), 1));
    }
    onChange();
  });
  for (const type of ['pointerup', 'pointercancel']) {
    element.addEventListener(type, (event) => pointers.delete(event.pointerId));
  }
}

// Returns whether the key was one of ours.
export function followKey(event, orbit) {
  const turn = KEY_TURNS[event.key];
  const factor = KEY_ZOOMS[event.key];
  if (event.ctrlKey || event.metaKey || event.altKey || !(turn || factor)) {
    return false;
  }
  turnBy(orbit, ...(turn ?? [0, 0]));
  zoomBy(orbit, factor ?? 1);
  event.preventDefault();
  event.stopPropagation();
  return true;
}
