// The buttons that work a run, and the line that says how it stands.
import {type Content, enable, onClick, onShortcut, part} from '../dom';

// 'stepped-out' is the end of a run that was stepped through, where one Step too many must do no harm.
export type State = 'idle' | 'running' | 'paused' | 'asking' | 'stepped-out';

export type Actions = Record<'run' | 'step' | 'back' | 'play' | 'stop' | 'again', () => void>;

export function setUpControls(actions: Actions): void {
  for (const [id, action] of Object.entries(actions)) onClick(id, action);
  onShortcut('enter', ({shiftKey}) => part(shiftKey ? 'step' : 'run').click());
  onShortcut('.', () => part('stop').click());
  onShortcut(',', () => part('back').click());
}

export function showControls(state: State, {canGoBack, isPlaying}: {canGoBack: boolean; isPlaying: boolean}): void {
  const isOver = state === 'idle' || state === 'stepped-out';
  part('console').dataset.state = isOver ? 'idle' : state;
  part('output').ariaBusy = String(state === 'running');
  // A button has room for both of its labels, so that none moves from under the pointer.
  if (state !== 'running') part('run').classList.toggle('second', state === 'paused');
  part('play').classList.toggle('second', isPlaying);
  part('again').hidden = state !== 'stepped-out';
  enable('step', state !== 'stepped-out');
  enable('back', canGoBack);
  enable('stop', !isOver);
}

export function showStatus(status: Content): void {
  part('state').replaceChildren(status);
}
