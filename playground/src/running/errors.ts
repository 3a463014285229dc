// A run-time error begins with its file and line, in English, for tools to read. The page has no need of that.
import type {Editor} from '../editing/editor';
import {say} from '../words';

export function withPlainPlace(error: string, file: string, editor: Editor): string {
  const [place, line] = /^:(\d+): runtime error:/.exec(error.split(file)[1] ?? '') ?? [];
  if (!place) return error;
  const plain = say('Line {line}, run-time error:', {line: editor.nameOfLine(Number(line))});
  return error.replace(file + place, () => plain);
}
