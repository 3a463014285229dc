// The live ranges: a column for each register and stack slot beside the instructions, with a bar for
// as long as a value is needed there. A bar runs from the middle of one row to the middle of another.

function drawBar(view, place, column, [line, value, first, last], rowCount) {
  const variable = value.match(/^%(\D.*)\.\d+$/)?.[1];
  const kind = place.onStack ? 'spilled' : variable ? 'named' : '';
  const rows = Math.min(last + 1, rowCount) - first;
  const label = variable ?? value;
  const fits = label.length <= 3 * rows - 1;  // otherwise the tooltip must do
  const bar = element('div', `bar ${kind}`, element('span', '', fits ? label : ''));
  const names = {value: value || say('a passing result'), place: place.name};
  bar.title = place.onStack ? say('{value} on the stack at {place}', names) : say('{value} in {place}', names);
  bar.style.left = `calc(${column} * var(--lane))`;
  bar.style.top = `calc(${first - 0.5} * var(--row) + 1px)`;
  bar.style.height = `calc(${rows} * var(--row) - 2px)`;
  return view.link(bar, line);
}

function showRanges(view, {places, assembly, optimised}) {
  if (!optimised) view.notice(say('At -O0 the variables stay in memory, and registers hold only copies and results.'));
  view.noticeIfShortened(assembly.rows.length, assembly.total, say('lines of assembly'));
  view.noticeIfShortened(places.rows.length, places.total, say('registers and stack slots'));

  const code = assembly.rows.map(([line, , , text]) => {
    return view.link(element('div', 'row', ...instructionParts(text)), line);
  });
  const lanes = element('div', 'lanes');
  places.rows.forEach((place, column) => {
    lanes.append(...place.ranges.map((range) => drawBar(view, place, column, range, code.length)));
  });
  const headings = element('div', 'places', ...places.rows.map((place) => element('span', '', place.name)));
  view.show([headings, lanes, ...code]).style.setProperty('--lanes', places.rows.length);
}

