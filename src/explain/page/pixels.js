// One pixel: the fragments that meet in it, and how the winner gets its colour.
/* global lesson, find, html, svg, drawing, polygon, circle, label, ring, tableRow, offer, redraw,
   numberText, countText, ownerText, showPicture, emptyStage */
/* exported setUpPixels */

const CURVE_SIZE = [660, 360];
const ANGLES_SIZE = [660, 240];
const MOST_LIGHTS_LISTED = 6;

const fragmentLetter = (index) => String.fromCharCode(65 + index);
const isShown = ({result}) => result === 'visible' || result === 'blended';
const winnerOf = ({trace}) => Math.max(trace.fragments.findIndex(isShown), 0);

function showRinged(figure, url, {trace}, caption) {
  const centre = trace.pixel.map((value) => value + 0.5);
  showPicture(figure, url, lesson.size, caption)
    .append(...ring(centre, Math.max(...lesson.size) / 40));
  figure.append(html('figcaption', {}, caption));
}

function drawDepthCurve(pixel) {
  const {near, far} = lesson.camera;
  const place = ([eyeDepth, z]) => [70 + 550 * (eyeDepth - near) / (far - near), 305 - 240 * z];
  const line = (points, style) => svg('polyline', {class: style, points: points.join(' ')});
  // Fragments are often close together, so their letters take turns above and below the curve.
  const marks = pixel.depths.map(place).flatMap(([x, y], i) => [
    circle([x, y], 7, i === winnerOf(pixel) ? 'corner new' : 'corner'),
    label([x, y + (i % 2 ? 24 + 11 * (i - 1) : -24)], 22, fragmentLetter(i))]);
  find('#depth-curve').replaceChildren(
    drawing(CURVE_SIZE, 'The stored depth at each distance from the eye',
            line([[70, 55], [70, 305], [630, 305]], 'axis'),
            line(lesson.depth_curve.map(place), 'curve'),
            label([50, 305], 20, '0', 'plain'), label([50, 65], 20, '1', 'plain'),
            label([45, 185], 22, 'z'), label([345, 332], 20, 'distance'),
            label([100, 332], 20, `near ${numberText(near)}`, 'plain'),
            label([580, 332], 20, `far ${numberText(far)}`, 'plain'), marks),
    html('figcaption', {}, 'Along this pixel’s line of sight'));
}

function depthVerdict(pixel) {
  const {fragments} = pixel.trace;
  const count = pixel.fragment_count;
  const letters = fragments.flatMap((one, i) => (isShown(one) ? [fragmentLetter(i)] : []));
  const outcome = letters.length === 0 ? 'None of the nearest is kept.'
    : letters.length === 1 ? `${letters[0]} wins.` : `${letters.join(', ')} share the pixel.`;
  return `${countText(count, 'fragment')} here` +
      `${count > fragments.length ? `; these are the nearest ${fragments.length}` : ''}. ${outcome}`;
}

function showDepth(pixel) {
  const rows = pixel.trace.fragments.map((fragment, i) => tableRow(
    'td', [fragmentLetter(i), ownerText(pixel.owners[i]) + (fragment.back_facing ? ', back' : ''),
           ...pixel.depths[i].map(numberText), fragment.result],
    {class: isShown(fragment) ? 'winner' : ''}));
  find('#fragments').replaceChildren(tableRow('th', ['', 'of', 'distance', 'z', '']), ...rows);
  find('#depth .verdict').textContent = depthVerdict(pixel);
  drawDepthCurve(pixel);
  showRinged(find('#depth-buffer'), lesson.pictures.depth, pixel, 'The depth buffer');
  showRinged(find('#depth-outcome'), lesson.pictures.final, pixel, 'The winners');
}

// Each light at its true angle from the normal. They take turns on the left and the right.
function drawLightAngles(lights) {
  const foot = [330, 175];
  const toward = (angle, length) =>
    [foot[0] + length * Math.sin(angle), foot[1] - length * Math.cos(angle)];
  const rays = lights.flatMap((light, i) => {
    const angle = Math.acos(Math.max(-1, Math.min(light.n_dot_l, 1))) * (i % 2 ? -1 : 1);
    const length = light.n_dot_l > 0 ? 125 - 14 * Math.floor(i / 2) : 40;
    const reaches = light.n_dot_l > 0 && light.unshadowed > 0;
    return [polygon([foot, toward(angle, length)], reaches ? 'ray' : 'ray unlit'),
            label(toward(angle, length + 16), 20, String(i + 1))];
  });
  find('#shade-angles').replaceChildren(
    drawing(ANGLES_SIZE, 'The angle between the normal and each light',
            polygon([[130, 175], [530, 175], [530, 185], [130, 185]], 'kept'),
            polygon([foot, toward(0, 145)], 'curve'), label(toward(0, 160), 22, 'n'), rays),
    html('figcaption', {}, 'Toward the lights'));
}

function colorRow(name, cosine, color, attributes = {}, space = 'srgb-linear', whole = 1) {
  const rgb = color.slice(0, 3);
  const swatch = html('span', {class: 'swatch'});
  swatch.style.background = `color(${space} ${rgb.map((value) => value / whole).join(' ')})`;
  return tableRow('td', [name, cosine, ...rgb.map(numberText), swatch], attributes);
}

const isBlack = (color) => color.every((value) => value === 0);

function lightRows({lights, from_around: around, from_vertices: vertices}) {
  const rows = lights.slice(0, MOST_LIGHTS_LISTED).map((light, i) => colorRow(
    `+ light ${i + 1}${light.per_vertex ? ', at the vertices'
      : light.n_dot_l > 0 && light.unshadowed < 0.5 ? ', in shadow' : ''}`,
    numberText(light.n_dot_l), light.added));
  const more = lights.length - rows.length;
  return [colorRow('from all around', '', around), ...rows,
          ...(more > 0 ? [tableRow('td', [`+ ${countText(more, 'more light')}`])] : []),
          ...(isBlack(vertices) ? [] : [colorRow('+ from the vertices', '', vertices)])];
}

function showShading(pixel) {
  const fragment = pixel.trace.fragments[winnerOf(pixel)];
  const {lighting, base, emission, sum, shaded} = fragment;
  const isToned = sum.some((value, i) => Math.abs(value - shaded[i]) > 1e-6);
  const rows = [
    colorRow('surface colour', '', base),
    ...(lighting ? lightRows(lighting) : []),
    ...(isBlack(emission) ? [] : [colorRow('+ its own glow', '', emission)]),
    colorRow('= linear light', '', sum, {class: 'total'}),
    ...(isToned ? [colorRow('brought into range', '', shaded)] : []),
    colorRow('pixel, in sRGB', '', pixel.trace.color, {class: 'total'}, 'srgb', 255),
  ];
  find('#terms').classList.toggle('long', rows.length > 8);
  find('#terms').replaceChildren(tableRow('th', ['', 'n·l', 'r', 'g', 'b', '']), ...rows);
  find('#shade .verdict').textContent =
      `The surface is ${ownerText(pixel.owners[winnerOf(pixel)])}, ` +
      (lighting ? `with ${fragment.shading} shading.` : 'which is not lit.');
  showRinged(find('#shade-place'), lesson.pictures.final, pixel, 'The pixel');
  drawLightAngles(lighting?.lights.slice(0, MOST_LIGHTS_LISTED) ?? []);
}

function setUpPixels() {
  const pixels = lesson.pixels.filter((pixel) => pixel.fragment_count > 0);
  if (pixels.length === 0) {
    return {depth: emptyStage(find('#depth'), 'Nothing is in view, so no depth is stored.'),
            shade: emptyStage(find('#shade'), 'Nothing is in view, so nothing is shaded.')};
  }
  const select = find('#pixel');
  const owners = pixels.map((pixel) => pixel.owners[winnerOf(pixel)]);
  offer(select, pixels.map(({trace}, i) => `${trace.pixel.join(', ')}, on ${ownerText(owners[i])}`),
        owners.map((owner) => String(owner.object)), redraw);
  const still = (show) => ({show: () => show(pixels[select.selectedIndex]),
                            chooser: find('#pixel-chooser'), step: 0, lastStep: () => 0});
  return {depth: still(showDepth), shade: still(showShading)};
}
