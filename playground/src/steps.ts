// What stepping shows: the variables now, and the trace table of the statements so far.
import {element, find, part} from './dom';
import type {Reading, TraceRow} from './protocol';

const MOST_ROWS = 300;

export class Steps {
  // A null stands for statements that ran untraced.
  private rows: (TraceRow | null)[] = [];
  private readonly columns = new Map<number, string>();

  constructor() {
    new ResizeObserver(() => this.showLastRow()).observe(part('trace-box'));
  }

  clear(): void {
    this.rows = [];
    this.columns.clear();
    part('steps').hidden = true;
  }

  noteGap(): void {
    if (this.rows.at(-1) !== null) this.rows.push(null);
  }

  show(variables: Reading[], row: TraceRow | null): void {
    if (row) this.rows.push(row);
    if (this.rows.length > MOST_ROWS) this.rows = [null, ...this.rows.slice(1 - MOST_ROWS)];
    for (const {id, name} of [...variables, ...row?.changes ?? []]) this.columns.set(id, name);

    const items = variables.map(({id, name, value}) => {
      const isChanged = row?.changes.some((change) => change.id === id);
      return element('div', isChanged ? 'changed' : '', element('dt', '', name), element('dd', '', value));
    });
    part('variables').replaceChildren(...items);
    const table = find('trace', HTMLTableElement);
    const headings = ['line', 'statement', ...this.columns.values(), 'output'];
    table.replaceChildren(
        element('thead', '', element('tr', '', ...headings.map((heading) => element('th', '', heading)))),
        element('tbody', '', ...this.rows.map((each) => this.rowElement(each))));
    part('steps').hidden = false;
    this.showLastRow();
  }

  private showLastRow(): void {
    part('trace-box').scrollTop = part('trace').scrollHeight;
  }

  private rowElement(row: TraceRow | null): HTMLElement {
    if (!row) {
      const cell = element('td', 'remark', '… more statements ran here …');
      cell.colSpan = this.columns.size + 3;
      return element('tr', 'gap', cell);
    }
    const values = [...this.columns.keys()].map((id) => row.changes.find((change) => change.id === id)?.value ?? '');
    const cells = [String(row.statement.line), row.statement.text, ...values, row.output];
    return element('tr', '', ...cells.map((text) => element('td', '', text)));
  }
}
