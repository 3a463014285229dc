// What is painted over the text. It moves with the text until it is replaced.
import {type Extension, StateEffect, type StateEffectType, StateField} from '@codemirror/state';
import {Decoration, type DecorationSet, EditorView} from '@codemirror/view';

function layer(): {replace: StateEffectType<DecorationSet>; field: Extension} {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, {effects, changes}) => effects.find((effect) => effect.is(replace))?.value ?? old.map(changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  return {replace, field};
}

export const layers = {colours: layer(), running: layer(), failed: layer(), explored: layer()};
