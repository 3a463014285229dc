// The two ways in which a user hands files over: a dialog of the system, and dragging.
import {find, onClick} from '../dom';
import {LONGEST_TEXT} from '../program';
import type {Bytes} from '../protocol';

interface Ways {
  picker: string;
  buttons: string[];
  dropZone: HTMLElement;
}

export function onFiles({picker: id, buttons, dropZone}: Ways, take: (files: File[]) => Promise<void>): void {
  const picker = find(id, HTMLInputElement);
  for (const button of buttons) onClick(button, () => picker.click());
  picker.addEventListener('change', () => {
    const files = [...picker.files ?? []];
    picker.value = '';
    void take(files);
  });
  // The innermost zone takes them. Text that is dragged is left to the editor.
  for (const type of ['dragover', 'drop'] as const) {
    dropZone.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      if (type === 'drop') void take([...event.dataTransfer.files]);
    });
  }
}

// At most one byte more than a text may have. Nothing for what cannot be read, such as a folder.
export async function bytesOf(file: File): Promise<Bytes | undefined> {
  return file.slice(0, LONGEST_TEXT + 1).arrayBuffer().then((buffer) => new Uint8Array(buffer), () => undefined);
}
