// The words of CodeMirror's own panels, by the names that it has for them.
import {say} from '../words';

export function editorPhrases(): Record<string, string> {
  return {
    'Find': say('Find'),
    'Replace': say('Replace with'),
    'next': say('Next'),
    'previous': say('Previous'),
    'all': say('Select all'),
    'match case': say('Match case'),
    'regexp': say('Regular expression'),
    'by word': say('Whole words'),
    'replace': say('Replace'),
    'replace all': say('Replace all'),
    'close': say('Close'),
    'current match': say('Found'),
    'on line': say('in line'),
    'replaced $ matches': say('Replacements: {count}', {count: '$'}),
    'replaced match on line $': say('Replaced in line {line}', {line: '$'}),
    'Go to line': say('Go to line'),
    'go': say('OK'),
    'Completions': say('Suggestions'),
    'New name': say('New name'),
    'rename': say('Rename'),
    'Reference list': say('Where the name is used'),
    'Rename request failed': say('Not renamed'),
    'Formatting request failed': say('Not tidied'),
    'Find definition failed': say('Not found'),
    'Finding references failed': say('Not found'),
    'Selection deleted': say('Selection deleted'),
    'Control character': say('Control character'),
  };
}
