// The live ranges: a column for each register and stack slot beside the instructions, with a bar for
// as long as a value stays there.

const MOST_STACK_SLOTS = 24;

const isStackSlot = ([, registerNumber]) => registerNumber < 0;

// The names of the columns: the registers in use, and then the stack slots that come into use first.
function chooseColumns(view, ranges) {
  const byStart = [...ranges].sort((one, other) => one.first - other.first);
  const places = [...new Map(byStart.map((range) => range.place))];
  const registers = places.filter((place) => !isStackSlot(place)).sort((one, other) => one[1] - other[1]);
  const slots = places.filter(isStackSlot).map(([name]) => name);
  view.noticeIfShortened(MOST_STACK_SLOTS, slots.length, 'stack slots');
  return [...registers.map(([name]) => name), ...slots.slice(0, MOST_STACK_SLOTS).sort((one, other) => one - other)];
}

function drawBar(view, {line, name, place, first, last}, column, rowCount) {
  const variable = name.match(/^%(\D.*)\.\d+$/)?.[1];
  const kind = isStackSlot(place) ? 'spilled' : variable ? 'named' : '';
  const rows = Math.min(last, rowCount) - first;
  const label = variable ?? name;
  // A label that does not fit is left to the tooltip.
  const bar = element('div', `bar ${kind}`, element('span', '', label.length <= 3 * rows - 1 ? label : ''));
  bar.title = `${name} ${isStackSlot(place) ? 'on the stack at' : 'in'} ${place[0]}`;
  bar.style.left = `calc(${column} * var(--lane))`;
  bar.style.top = `calc(${first} * var(--row) + 1px)`;
  bar.style.height = `calc(${rows} * var(--row) - 2px)`;
  return view.link(bar, line);
}

function showRanges(view, {ranges: {rows}, assembly, optimised}) {
  const ranges = rows.map(([line, name, place, first, last]) => ({line, name, place, first, last}));
  if (!optimised) view.notice('At -O0 the variables stay in memory, and registers hold only passing results.');
  view.noticeIfShortened(assembly.rows.length, assembly.total, 'lines of assembly');
  const columns = chooseColumns(view, ranges);

  const code = assembly.rows.map(([line, , , text]) => view.link(element('div', 'row', ...instructionParts(text)), line));
  const lanes = element('div', 'lanes');
  for (const range of ranges) {
    const column = columns.indexOf(range.place[0]);
    if (column >= 0 && range.last > range.first) lanes.append(drawBar(view, range, column, code.length));
  }
  const headings = element('div', 'places', ...columns.map((name) => element('span', '', name)));
  view.show([headings, lanes, ...code]).style.setProperty('--lanes', columns.length);
}

