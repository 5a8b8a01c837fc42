// The text editor, and the messages beneath it.
import {autocompletion} from '@codemirror/autocomplete';
import {defaultKeymap, history, historyKeymap, isolateHistory} from '@codemirror/commands';
import {bracketMatching, indentOnInput} from '@codemirror/language';
import {lintGutter, setDiagnostics} from '@codemirror/lint';
import {Annotation} from '@codemirror/state';
import {EditorView, highlightActiveLine, keymap, lineNumbers} from '@codemirror/view';

import {sceneLanguage} from './language.js';
import {SCENE_NAME} from './names.js';

const SET_BY_SCRIPT = Annotation.define();

// A report's lines are "file:line:column: error: text", and quotations that start with a space.
function parseReport(report) {
  return report.split('\n').filter((line) => /^\S/.test(line)).map((line) => {
    const [, file, row, column, severity = 'error', text = line] =
        /^(.*?)(?::(\d+))?(?::(\d+))?: (error|warning): (.*)$/.exec(line) ?? [];
    const isHere = file === SCENE_NAME;
    return {severity, row: isHere && Number(row), column: Number(column ?? 1),
            text: isHere ? text : line};
  });
}

// The word at a message's place. Its column counts characters, not UTF-16's units.
function rangeOf(doc, {row, column}) {
  const line = doc.line(Math.min(row, doc.lines));
  const start = [...line.text].slice(0, column - 1).join('').length;
  const [word] = /^("[^"]*"|[^\s;{}]+|.?)/.exec(line.text.slice(start));
  return {from: line.from + start, to: line.from + start + word.length};
}

export class Editor {
  #view;
  #list;
  #report = '';

  constructor(parent, list, keywords, onChange) {
    this.#list = list;
    this.#view = new EditorView({parent, extensions: [
      lineNumbers(), lintGutter(), highlightActiveLine(), history(), bracketMatching(),
      indentOnInput(), autocompletion({selectOnOpen: false, icons: false}),
      keymap.of([...defaultKeymap, ...historyKeymap]), sceneLanguage(keywords),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({id: 'source', 'aria-label': 'Scene text'}),
      EditorView.updateListener.of(({docChanged, transactions}) => {
        if (docChanged) {
          onChange();
          this.#announce(transactions);
        }
      }),
    ]});
    // To a script, #source is like a textarea. The browser's own input events miss some edits.
    const source = this.#view.contentDOM;
    Object.defineProperty(source, 'value', {
      get: () => this.text,
      set: (text) => { this.text = String(text); },
    });
    source.addEventListener('input', (event) => event.isTrusted && event.stopImmediatePropagation());
  }

  #announce(transactions) {
    if (!transactions.some((one) => one.annotation(SET_BY_SCRIPT))) {
      queueMicrotask(() => this.#view.contentDOM.dispatchEvent(new Event('input', {bubbles: true})));
    }
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  // Undo brings the old text back.
  set text(text) {
    this.#view.dispatch({changes: {from: 0, to: this.#view.state.doc.length, insert: text},
                         selection: {anchor: 0}, scrollIntoView: true,
                         annotations: [SET_BY_SCRIPT.of(true), isolateHistory.of('full')]});
  }

  showReport(report) {
    if (report === '' && this.#report === '') {
      return;
    }
    const messages = parseReport(report);
    const {state} = this.#view;
    this.#view.dispatch(setDiagnostics(state, messages.filter(({row}) => row).map(
      (one) => ({...rangeOf(state.doc, one), severity: one.severity, message: one.text}))));
    if (report !== this.#report) {
      this.#list.replaceChildren(...messages.map((message) => this.#listItem(message)));
    }
    this.#report = report;
  }

  #listItem(message) {
    const item = document.createElement(message.row ? 'button' : 'p');
    item.className = message.severity;
    item.textContent = (message.row ? `Line ${message.row}: ` : '') + message.text;
    if (message.row) {
      item.addEventListener('click', () => {
        const {from, to} = rangeOf(this.#view.state.doc, message);
        this.#view.dispatch({selection: {anchor: from, head: to}, scrollIntoView: true});
        this.#view.focus();
      });
    }
    return item;
  }
}
