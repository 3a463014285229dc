// A pane that shows what the compiler makes of the text, and follows it without getting in the way of typing.
import {Compiler, describeFault, oneAtATime} from '../compiler';
import {part} from '../dom';
import type {Emit, Exchanges, Parcel} from '../protocol';
import type {Change, Workspace} from '../workspace';

const QUIET_MILLISECONDS = 200;
// The dearer the last drawing was, the longer the keyboard must rest before the next.
const QUIET_PER_WORK = 3;
const LONGEST_QUIET_MILLISECONDS = 2000;
// After so much drawing, a key gets its turn.
const BUSY_MILLISECONDS = 15;

export interface Follower {
  pane: HTMLElement;
  changes: Change[];
  emit(): Emit;
  // Gives the work of drawing, in parts between which the page can take a key.
  draw(built: Parcel<Exchanges['build'][1]>): (() => void)[];
  outdate(): void;
}

// Gives a function that draws anew. The pane's status line has its id, and then "-status".
export function follow(workspace: Workspace, follower: Follower): () => void {
  const {pane} = follower;
  const compiler = new Compiler();
  let version = 0;
  let timer: number | undefined;
  let work = 0;

  const draw = oneAtATime(async () => {
    const wanted = version;
    let isDrawn = false;
    try {
      const built = await compiler.ask('build', {...workspace.settings, emit: follower.emit()}, workspace.program.text);
      if (wanted !== version) return;
      const start = performance.now();
      let rested = start;
      for (const drawPart of follower.draw(built)) {
        if (performance.now() - rested > BUSY_MILLISECONDS) {
          await new Promise((resolve) => setTimeout(resolve));
          rested = performance.now();
        }
        if (wanted !== version) return;
        drawPart();
      }
      [work, isDrawn] = [performance.now() - start, built.bytes.length > 0];
    } catch (fault) {
      part(`${pane.id}-status`).textContent = describeFault(fault);
    }
    pane.classList.toggle('outdated', !isDrawn);
    pane.ariaBusy = String(wanted !== version);
  });

  const refresh = (): void => {
    ++version;
    follower.outdate();
    clearTimeout(timer);
    if (pane.hidden) return;
    pane.ariaBusy = 'true';
    const quiet = Math.min(LONGEST_QUIET_MILLISECONDS, QUIET_PER_WORK * work);
    timer = window.setTimeout(draw, Math.max(QUIET_MILLISECONDS, quiet));
  };
  workspace.on(follower.changes, refresh);
  return refresh;
}
