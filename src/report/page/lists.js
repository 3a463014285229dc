// The views that are lists of rows: source, tokens, syntax tree, symbols, SSA and assembly.

const isLabel = (text) => text.endsWith(':');

// Colours the operation and the literals of one line of SSA or assembly.
function coloured(text) {
  const [, result, operation, operands] = text.match(/^(\s*(?:%\S+ \S+ = )?)(\S*)(.*)$/s);
  const literal = /("(?:[^"\\]|\\.)*"|(?<![\w.%@])-?\d[\w.]*)/;
  const parts = operands.split(literal).map((part, index) => index % 2 ? element('span', 'literal', part) : part);
  return [result, element('span', 'operation', operation), ...parts];
}

function instructionParts(text) {
  return isLabel(text) ? [element('span', 'heading', text)] : ['  ', ...coloured(text)];
}

function showList(view, {rows, total}, things, makeRow) {
  view.noticeIfShortened(rows.length, total, things);
  view.show(rows.map(makeRow));
}

function showSource(view, source) {
  showList(view, source, say('lines'), (text, index) => {
    return view.link(element('div', 'row', element('span', 'number', index + 1), text), index + 1);
  });
}

function showTokens(view, {rows, total}) {
  const groups = new Map();
  for (const [line, kind, text] of rows) {
    if (!groups.has(line)) groups.set(line, element('div', ''));
    groups.get(line).append(view.link(element('span', 'token', text || ' ', element('small', '', kind)), line));
  }
  view.noticeIfShortened(rows.length, total, say('tokens'));
  view.show([...groups].map(([line, group]) => element('div', 'token-line', element('span', 'number', nameOfLine(line)), group)));
}

function showTree(view, tree) {
  const deepestIndent = 40;
  showList(view, tree, say('nodes'), ([line, depth, label]) => {
    const branches = element('span', 'branches');
    branches.style.width = `${16 * Math.min(depth, deepestIndent)}px`;
    const row = element('div', 'row', branches, label);
    if (depth > deepestIndent) row.append(element('span', 'remark', `  (${say('depth {depth}', {depth})})`));
    return view.link(row, line);
  });
}

// A symbol is lit by its declaration, and by each line that names it. One that no line names is left out.
function showSymbols(view, {rows, total}) {
  const kinds = {variable: say('variable'), constant: say('constant'), array: say('array'), label: say('label')};
  const rowOf = (className, cells) => element('div', className, ...cells.map((cell) => element('span', '', cell)));
  view.noticeIfShortened(rows.length, total, say('symbols'));
  view.show([
    rowOf('row heading', [say('name'), say('kind'), say('type'), say('line'), say('used in lines')]),
    ...rows.filter(([line, , , , uses]) => line > 0 || uses.length > 0).map(([line, name, kind, type, uses]) => {
      const others = uses.filter((use) => use !== line).map((use) => nameOfLine(use));
      const cells = [name, kinds[kind], type, nameOfLine(line), others.join(', ')];
      return view.link(rowOf('row', cells), line, ...uses);
    }),
  ]);
}

// In place of a stage that a faulty program does not reach.
function showErrors(view, errors) {
  view.notice(say('The program has errors, so the compiler does not get this far.'));
  view.show(errors.rows.map(([line, text]) => {
    return view.link(element('div', 'error', element('span', 'number', nameOfLine(line)), text), line);
  }));
}

// `rows` come from changesBetween.
function showSsa(view, pass, rows) {
  const marks = {kept: '', added: '+', removed: '−'};
  view.clear();
  view.noticeIfShortened(pass.blocks.length, pass.total, say('blocks'));
  const last = pass.blocks.at(-1);
  view.noticeIfShortened(last.rows.length, last.total, say('lines of {block}', {block: last.name}));
  view.show(rows.map(({line, text, isHeading, change}) => {
    const parts = isHeading ? [text] : coloured(text);
    const className = `row ${change} ${isHeading ? 'heading' : ''}`;
    return view.link(element('div', className, element('span', 'mark', marks[change]), ...parts), line);
  }));
}

function showAssembly(view, assembly) {
  showList(view, assembly, say('lines of assembly'), ([line, address, bytes, text, remark]) => {
    const place = element('span', 'number', isLabel(text) ? '' : address.toString(16).padStart(4, '0'));
    const encoded = element('span', 'bytes', bytes);
    encoded.title = bytes;
    const row = element('div', 'row', place, encoded, ...instructionParts(text));
    if (remark) row.append(element('span', 'remark', `  ; ${remark}`));
    return view.link(row, line);
  });
}

