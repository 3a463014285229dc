// The dots in the margin, at which a run pauses. They move with their lines.
import {type EditorState, type Extension, MapMode, RangeSet, StateEffect, StateField} from '@codemirror/state';
import {type EditorView, gutter, GutterMarker, keymap} from '@codemirror/view';

const dot = new class extends GutterMarker {
  override elementClass = 'breakpoint';
}();

const toggle = StateEffect.define<number>();

// The starts of the lines.
const starts = StateField.define<number[]>({
  create: () => [],
  update(old, {changes, effects, newDoc, startState}) {
    // A line is followed by its first character, and its dot goes when the whole of it does.
    const moved = new Set(old.flatMap((start) => {
      const {to} = startState.doc.lineAt(start);
      const isGone = start < to && changes.mapPos(start, 1, MapMode.TrackAfter) === null &&
                     changes.mapPos(to, -1, MapMode.TrackDel) === null;
      return isGone ? [] : newDoc.lineAt(changes.mapPos(start, 1)).from;
    }));
    for (const effect of effects) {
      if (effect.is(toggle) && !moved.delete(effect.value)) moved.add(effect.value);
    }
    return [...moved];
  },
});

export function toggleBreakpoint(view: EditorView, position = view.state.selection.main.head): boolean {
  view.dispatch({effects: toggle.of(view.state.doc.lineAt(position).from)});
  return true;
}

export function linesWithBreakpoints(state: EditorState): number[] {
  return state.field(starts).map((start) => state.doc.lineAt(start).number);
}

export const breakpoints: Extension = [
  starts,
  gutter({
    class: 'breakpoints',
    renderEmptyElements: true,
    markers: ({state}) => RangeSet.of(state.field(starts).map((start) => dot.range(start)), true),
    domEventHandlers: {click: (view, {from}) => toggleBreakpoint(view, from)},
  }),
  keymap.of([{key: 'F9', run: (view) => toggleBreakpoint(view)}]),
];
