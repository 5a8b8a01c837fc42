// The page of `hither explain`, in a frame, fed by the worker.
import {followKey, followPointers} from './gestures.js';

const STAGE_VIEWS = '.space figure, #among';
const STYLE = `${STAGE_VIEWS} { cursor: grab; touch-action: none; user-select: none; }
               #others { display: none; }`;

export class Stages {
  observer = {azimuth: 0, elevation: 0, zoom: 1};
  #frame;
  #asked = null;
  isReady = false;

  // `onChange` is called when the page needs a new lesson.
  constructor(frame, html, onChange) {
    this.#frame = frame;
    frame.addEventListener('load', () => {
      const page = frame.contentDocument;
      page.head.append(Object.assign(page.createElement('style'), {textContent: STYLE}));
      followPointers(page.body, STAGE_VIEWS, this.observer, onChange);
      page.addEventListener('keydown', (event) => {
        if (event.shiftKey && followKey(event, this.observer)) {
          onChange();
        }
      }, {capture: true});
      page.addEventListener('redraw', () => {
        if (JSON.stringify(frame.contentWindow.inSight()) !== this.#asked) {
          onChange();
        }
      });
      this.isReady = true;
      onChange();
    });
    frame.srcdoc = html;
  }

  // The part of a job that says what to draw.
  request() {
    const inSight = this.#frame.contentWindow.inSight();
    const width = Math.min(this.#frame.clientWidth * 0.8 * devicePixelRatio, 1040);
    this.#asked = JSON.stringify(inSight);
    return {kind: 'lesson', ...inSight, ...this.observer, width: Math.max(Math.round(width), 480)};
  }

  // The pictures are decoded first, or each new one would blink.
  async present(lesson) {
    const page = this.#frame.contentWindow;
    const urls = [...Object.values(lesson.pictures), ...lesson.objects.map((one) => one.picture)];
    const images = urls.filter(Boolean).map((src) => Object.assign(new page.Image(), {src}));
    const decoded = Promise.allSettled(images.map((image) => image.decode()));
    this.presented = Promise.all([this.presented, decoded]).then(() => page.present(lesson));
    await this.presented;
  }
}
