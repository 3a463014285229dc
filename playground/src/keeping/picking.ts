// The two ways in which a user hands files over: a dialog of the system, and dragging.
import {find, onClick} from '../dom';
import {LANGUAGES, LONGEST_TEXT} from '../program';
import type {Bytes} from '../protocol';

interface Ways {
  picker: string;
  buttons: string[];
  dropZone: HTMLElement;
}

// The sources in a folder and below it, each named by its path.
async function sourcesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const readMore = (): Promise<FileSystemEntry[]> => new Promise((give, fail) => reader.readEntries(give, fail));
  const files = [];
  for (let entries = await readMore(); entries.length > 0; entries = await readMore()) {
    for (const entry of entries.filter(({name}) => !name.startsWith('.'))) {
      if (entry.isDirectory) {
        files.push(...await sourcesIn(entry as FileSystemDirectoryEntry));
      } else if (Object.values(LANGUAGES).some(({extension}) => entry.name.toLowerCase().includes(extension))) {
        const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
        files.push(new File([file], entry.fullPath.slice(1)));
      }
    }
  }
  return files;
}

async function droppedFiles({items}: DataTransfer): Promise<File[]> {
  const found = [...items].map(async (item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? sourcesIn(entry as FileSystemDirectoryEntry) : item.getAsFile() ?? [];
  });
  return (await Promise.all(found)).flat();
}

export function onFiles({picker: id, buttons, dropZone}: Ways, take: (files: File[]) => unknown): void {
  const picker = find(id, HTMLInputElement);
  for (const button of buttons) onClick(button, () => picker.click());
  picker.addEventListener('change', () => {
    const files = [...picker.files ?? []];
    picker.value = '';
    take(files);
  });
  // The innermost zone takes them. Text that is dragged is left to the editor.
  for (const type of ['dragover', 'drop'] as const) {
    dropZone.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      if (type === 'drop') void droppedFiles(event.dataTransfer).then(take);
    });
  }
}

// At most one byte more than a text may have. Nothing for what cannot be read.
export async function bytesOf(file: File): Promise<Bytes | undefined> {
  return file.slice(0, LONGEST_TEXT + 1).arrayBuffer().then((buffer) => new Uint8Array(buffer), () => undefined);
}
