// The flowchart and the structogram. They follow the text, and light the statement that is about to run.
import {find, notify, onClick, part, scrollWithin} from '../dom';
import {withControlsForFlags} from '../editing/flags';
import {setUpSwitch} from '../header';
import {download} from '../keeping/downloads';
import {stemOf} from '../program';
import type {Statement} from '../protocol';
import type {Runner} from '../running/runner';
import {phrase} from '../words';
import type {Workspace} from '../workspace';
import {follow} from './following';
import {pngOf} from './picture';

function holds({dataset: {line, column, endLine, endColumn}}: SVGElement, statement: Statement): boolean {
  const past = (row = '', place = ''): number => statement.line - Number(row) || statement.column - Number(place);
  return past(line, column) >= 0 && past(endLine, endColumn) < 0;
}

export function setUpDiagram(workspace: Workspace, runner: Runner): void {
  const [pane, sheet, status] = [part('diagram'), part('diagram-sheet'), part('diagram-status')];
  const kind = (): 'flowchart' | 'structogram' => {
    return find('diagram-kind', HTMLSelectElement).value === 'flowchart' ? 'flowchart' : 'structogram';
  };
  let svg = '';  // of the present text
  let current: Statement | null = null;

  const light = (): void => {
    for (const box of sheet.querySelectorAll<SVGElement>('[data-line]')) {
      box.classList.toggle('lit', current !== null && holds(box, current));
    }
    const first = sheet.querySelector('.lit');
    if (first) scrollWithin(sheet, first);
  };
  const show = (): void => {
    const picture = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
    picture.style.setProperty('--width', `${picture.getAttribute('width') ?? ''}px`);
    sheet.replaceChildren(picture);
    light();
  };

  const refresh = follow(workspace, {
    pane,
    changes: ['opened', 'edited', 'locale'],
    emit: kind,
    outdate: () => svg = '',
    draw({json, bytes}) {
      status.textContent = withControlsForFlags(json.error ?? '');
      if (!json.compiled) return [];
      svg = new TextDecoder().decode(bytes);
      return [show];
    },
  });
  workspace.on(['opened'], () => sheet.replaceChildren());
  part('diagram-kind').addEventListener('change', () => {
    sheet.replaceChildren();
    refresh();
  });
  runner.onLight = (statement): void => {
    current = statement;
    light();
  };
  setUpSwitch('show-diagram', 'diagram', (isOpen) => {
    pane.hidden = !isOpen;
    if (isOpen && !document.body.inert) pane.scrollIntoView({block: 'nearest'});
    refresh();
  });

  sheet.addEventListener('click', ({target}) => {
    const line = target instanceof Element && target.closest<SVGElement>('[data-line]')?.dataset.line;
    if (!line || !svg) return;
    const {from, to} = workspace.editor.view.state.doc.line(Number(line));
    workspace.editor.goTo({from, to});
  });
  for (const format of ['svg', 'png']) {
    onClick(`download-${format}`, async () => {
      const content = svg && (format === 'svg' ? svg : await pngOf(svg));
      if (content) download(`${stemOf(workspace.program.title)}-${kind()}.${format}`, content);
      else if (svg) notify(phrase('This diagram is too large for a PNG. Download it as SVG.'));
      else notify(phrase('There is no diagram to download yet.'));
    });
  }
}
