// Moves between the sections and their steps, by link, button or key.
//
// A stage has show(), its `step` and lastStep(), and perhaps a `chooser` for the footer and a
// printedStep() for the handout.

const sections = [...document.querySelectorAll('section')];
let stages = null;
let shown = 0;
const shownStage = () => stages[sections[shown].id];

function redraw() {
  if (!stages) {
    return;
  }
  const stage = shownStage();
  sections.forEach((section, i) => {
    section.hidden = i !== shown;
    markCurrent(find('nav').children[i], i === shown);
  });
  for (const chooser of document.querySelectorAll('footer label')) {
    chooser.hidden = chooser !== stage.chooser;
  }
  find('#back').setAttribute('aria-disabled', shown === 0);
  find('#forward').setAttribute('aria-disabled',
                                shown === sections.length - 1 && stage.step === stage.lastStep());
  stage.show();
  document.dispatchEvent(new Event('redraw'));
}

// Shows a lesson, and keeps the place that was reached in the last one.
function present(next) {
  pause();
  const before = stages;
  lesson = next;
  stages = {...setUpSpaces(), planes: setUpClipping(), fill: setUpFill(), ...setUpPixels()};
  document.body.classList.toggle('light-stage', lesson.stage_is_light);
  for (const section of sections) {
    const stage = stages[section.id];
    stage.step = Math.min(before?.[section.id].step ?? 0, stage.lastStep());
    section.classList.toggle('empty', Boolean(stage.isEmpty));
  }
  redraw();
}

// What a live page must have drawn: the keys of pictures, and the object for object space.
function inSight() {
  return {pictures: sections[shown].dataset.pictures,
          object: Math.max(lesson?.objects.indexOf(followed.owner) ?? 0, 0)};
}

// A stepped section that is still at its start is printed at a step that shows something.
function drawHandout() {
  for (const section of sections) {
    const stage = stages[section.id];
    const step = stage.step;
    stage.step = step || (stage.printedStep?.() ?? 0);
    section.hidden = false;
    stage.show();
    stage.step = step;
    const chosen = stage.chooser?.querySelector('select').value;
    section.dataset.footer =
        lesson.title + (chosen ? ` · ${stage.chooser.firstChild.data}${chosen}` : '');
  }
}

function goToStep(step) {
  pause();
  shownStage().step = step;
  redraw();
}

function showSection(index) {
  pause();
  shown = index;
  redraw();
}

// Setting location.hash instead would take the focus from the control in use.
function goToSection(index) {
  if (sections[index] && index !== shown) {
    showSection(index);
    if (window === window.top) {
      history.pushState(null, '', `#${sections[index].id}`);
    }
  }
}

// One step forward or back, and on into the next section when this one has no more.
function advance(way) {
  const step = shownStage().step + way;
  if (step >= 0 && step <= shownStage().lastStep()) {
    goToStep(step);
  } else {
    goToSection(shown + way);
  }
}

function chooseAnother(way) {
  const select = shownStage().chooser?.querySelector('select');
  if (select) {
    select.selectedIndex = (select.selectedIndex + way + select.length) % select.length;
    select.dispatchEvent(new Event('change'));
  }
}

// A presenter's remote control sends Page Down and Page Up.
const KEYS = {
  arrowright: () => advance(1),
  pagedown: () => advance(1),
  arrowleft: () => advance(-1),
  pageup: () => advance(-1),
  home: () => goToStep(0),
  end: () => goToStep(shownStage().lastStep()),
  n: () => chooseAnother(1),
  p: () => chooseAnother(-1),
};

function followAddress() {
  showSection(Math.max(sections.findIndex((section) => `#${section.id}` === location.hash), 0));
}

sections.forEach((section, i) => {
  const number = section.dataset.key ?? String(i + 1);
  const link = html('a', {href: `#${section.id}`}, html('small', {}, number), section.dataset.tab);
  link.addEventListener('click', (event) => {
    event.preventDefault();
    goToSection(i);
  });
  find('nav').append(link);
  KEYS[number.toLowerCase()] = () => goToSection(i);
});

document.addEventListener('keydown', (event) => {
  const action = KEYS[event.key.toLowerCase()];
  if (stages && action && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    action();
  }
});
find('#back').addEventListener('click', () => advance(-1));
find('#forward').addEventListener('click', () => advance(1));
window.addEventListener('hashchange', followAddress);
window.addEventListener('resize', redraw);
window.addEventListener('beforeprint', drawHandout);
window.addEventListener('afterprint', redraw);
followAddress();
if (lesson) {
  present(lesson);
}
