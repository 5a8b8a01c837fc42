// Highlighting and completion for scene text. The keywords come from the parser's own table.
import {completeFromList} from '@codemirror/autocomplete';
import {HighlightStyle, StreamLanguage, syntaxHighlighting} from '@codemirror/language';
import {tags} from '@lezer/highlight';

const STYLE = HighlightStyle.define([
  {tag: tags.keyword, class: 'keyword'},
  {tag: tags.number, class: 'number'},
  {tag: tags.string, class: 'string'},
  {tag: tags.comment, class: 'comment'},
]);

// A # starts a comment, except where it is a colour inside a statement.
function readToken(stream, state, keywords) {
  state.isFirst ||= stream.sol();
  if (stream.eatSpace()) {
    return null;
  }
  if (stream.match(/^[;{}]/)) {
    state.depth = Math.max(state.depth + ({'{': 1, '}': -1}[stream.current()] ?? 0), 0);
    state.isFirst = true;
    return null;
  }
  const {isFirst} = state;
  state.isFirst = false;
  if (!isFirst && stream.match(/^#([\da-f]{3}){1,2}(?![^\s;}])/i)) {
    return 'number';
  }
  if (stream.match(/^#.*/)) {
    return 'comment';
  }
  if (stream.match(/^"[^"]*"?/)) {
    return 'string';
  }
  stream.match(/^[^\s;{}"#]+/);
  if (isFirst && keywords.has(stream.current().toLowerCase())) {
    return 'keyword';
  }
  return /^[-+(.]*\d/.test(stream.current()) ? 'number' : null;
}

export function sceneLanguage(words) {
  const keywords = new Set(words);
  const complete = completeFromList(words);
  const startsStatement = (context) => context.matchBefore(/(^|[;{}])\s*[\w-]*/) &&
      !context.matchBefore(/#\s.*/);
  const language = StreamLanguage.define({
    startState: () => ({isFirst: true, depth: 0}),
    token: (stream, state) => readToken(stream, state, keywords),
    indent: ({depth}, after, {unit}) => Math.max(depth - after.startsWith('}'), 0) * unit,
    languageData: {
      commentTokens: {line: '#'},
      indentOnInput: /^\s*\}$/,
      autocomplete: (context) => (startsStatement(context) ? complete(context) : null),
    },
  });
  return [language, syntaxHighlighting(STYLE)];
}
