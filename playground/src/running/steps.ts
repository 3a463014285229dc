// What stepping shows: the variables now, and the trace table of the statements so far.
import {element, part, scrollWithin, verbatim} from '../dom';
import type {Progress, TraceRow} from '../protocol';
import {phrase} from '../words';

const MOST_ROWS = 300;

export class Steps {
  private rows: TraceRow[] = [];
  private progress?: Progress;
  private readonly pane = part('steps');

  constructor(private readonly nameOfLine: (line: number) => string) {
    new ResizeObserver(() => this.showNewest()).observe(part('trace-box'));
  }

  clear(): void {
    [this.rows, this.progress] = [[], undefined];
  }

  hide(): void {
    this.clear();
    this.pane.hidden = true;
  }

  // On a phone, the text or its diagram, the console and the variables then fill the screen.
  show(): void {
    if (!this.pane.hidden) return;
    this.pane.hidden = false;
    this.draw();
    part(part('diagram').hidden ? 'writing' : 'diagram').scrollIntoView();
  }

  note(progress: Progress): void {
    this.progress = progress;
    this.rows = [...this.rows, ...progress.rows].slice(-MOST_ROWS);
    if (!this.pane.hidden) this.drawVariables(progress);
  }

  draw(): void {
    if (this.pane.hidden || !this.progress) return;
    this.drawVariables(this.progress);
    this.drawTable(this.progress);
    this.showNewest();
  }

  private newestRow({position}: Progress): TraceRow | undefined {
    return this.rows.findLast((row) => row.position === position - 1);
  }

  private drawVariables(progress: Progress): void {
    const changed = new Set(this.newestRow(progress)?.changes.map(({id}) => id));
    part('variables').replaceChildren(...progress.variables.map(({id, name, value}) => {
      return element('div', changed.has(id) ? 'changed' : '', element('dt', '', name), element('dd', '', value));
    }));
  }

  private drawTable(progress: Progress): void {
    const readings = [...this.rows.flatMap(({changes}) => changes), ...progress.variables];
    const columns = new Map(readings.sort((first, second) => first.id - second.id).map(({id, name}) => [id, name]));
    const headings = [
      element('th', '', phrase('line')), element('th', '', phrase('statement')),
      ...[...columns.values()].map((name) => verbatim('th', '', name)), element('th', '', phrase('output')),
    ];
    const gapBefore = (position: number, index: number): HTMLElement[] => {
      if (position === (this.rows[index - 1]?.position ?? 0) + 1) return [];
      const cell = element('td', 'remark', element('span', '', phrase('… more statements ran here …')));
      cell.colSpan = headings.length;
      return [element('tr', 'gap', cell)];
    };
    const rows = this.rows.flatMap((row, index) => [...gapBefore(row.position, index), this.rowOf(row, columns)]);
    part('trace').replaceChildren(element('thead', '', element('tr', '', ...headings)),
                                  element('tbody', '', ...rows, ...gapBefore(progress.position, this.rows.length)));
  }

  private rowOf({statement, truth, changes, output}: TraceRow, columns: Map<number, string>): HTMLElement {
    const verdict = truth === null ? '' :
                    truth ? element('b', 'truth holds', phrase('true')) : element('b', 'truth fails', phrase('false'));
    const values = [...columns.keys()].map((column) => changes.find(({id}) => id === column)?.value ?? '');
    return element('tr', '', element('td', '', this.nameOfLine(statement.line)),
                   element('td', '', element('div', '', verbatim('span', '', statement.text), verdict)),
                   ...[...values, output].map((text) => verbatim('td', text && 'value', text)));
  }

  private showNewest(): void {
    const box = part('trace-box');
    const changed = part('variables').querySelector('.changed');
    const newest = box.querySelector('tbody tr:last-child');
    const [fixed, cell] = [newest?.children[0], newest?.querySelector('.value, .truth')];
    if (changed) scrollWithin(part('variables'), changed);
    box.scrollLeft = 0;
    if (fixed && cell) scrollWithin(box, cell, fixed.clientWidth);
    box.scrollTop = box.scrollHeight;
  }
}
