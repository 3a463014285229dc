// Draws the control-flow graph: the blocks as HTML boxes, over an SVG picture of the edges.

const MOST_BLOCKS = 200;
const MOST_ROWS_IN_BOX = 14;
const MOST_COLUMNS_IN_BOX = 40;

function svgElement(tag, attributes, ...children) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// A view that is hidden cannot be measured, so sizes come from its font.
function cellSize(view) {
  const style = getComputedStyle(view.box);
  const context = document.createElement('canvas').getContext('2d');
  context.font = `bold ${style.fontSize} ${style.fontFamily}`;
  return {width: context.measureText('0').width, height: parseFloat(style.lineHeight)};
}

// The rows of a block's box, as {text, lines, className}. One row stands for all that is left out.
function boxRows(block, withCode) {
  const [heading, ...code] = block.rows;
  const linesOf = (rows) => rows.map((row) => row.line).filter(Boolean);
  if (!withCode) {
    const lines = linesOf(code);
    const [first, last] = [Math.min(...lines), Math.max(...lines)].map((line) => lines.length && nameOfLine(line));
    const text = lines.length === 0 ? say('no source line') :
                 first === last ? say('line {line}', {line: first}) : say('lines {first}–{last}', {first, last});
    return [{text: block.name, lines: [], className: 'heading'}, {text, lines, className: 'remark'}];
  }
  const rows = code.map(({text, line}) => ({text: text.trim(), lines: [line], className: ''}));
  if (rows.length > MOST_ROWS_IN_BOX) {
    const [start, end] = [MOST_ROWS_IN_BOX - 3, rows.length - 2];
    const text = say('… {count} more lines', {count: end - start + block.total - block.rows.length});
    rows.splice(start, end - start, {text, lines: linesOf(code.slice(start, end)), className: 'remark'});
  }
  return [{text: heading.text, lines: [], className: 'heading'}, ...rows];
}

function drawEdge({path, isBack, outcome, from, to, startX, endX}) {
  const kind = isBack ? 'back' : '';
  const parts = [
    svgElement('path', {class: `edge ${kind}`, d: path}),
    svgElement('path', {class: `arrow ${kind}`, d: `M${endX},${to.y}l-4,-8h8z`}),
  ];
  if (outcome) {
    const isLeft = startX < from.x;
    const place = {x: startX + (isLeft ? -7 : 7), y: from.y + from.height + 12, 'text-anchor': isLeft ? 'end' : 'start'};
    parts.push(svgElement('text', {class: 'outcome', ...place}, outcome));
  }
  return parts;
}

function drawBox(view, rows, slot) {
  const box = element('div', 'block', ...rows.map(({text, lines, className}) => {
    const row = element('div', `row ${className}`, ...(className ? [text] : coloured(text)));
    if (text.length > MOST_COLUMNS_IN_BOX) row.title = text;
    return view.link(row, ...lines);
  }));
  box.style.cssText = `left: ${slot.x - slot.width / 2}px; top: ${slot.y}px; width: ${slot.width}px`;
  return box;
}

// Returns the drawing's width, and a function that sets its scale.
function showGraph(view, pass, withCode) {
  const blocks = pass.blocks.slice(0, MOST_BLOCKS);
  const numbers = new Map(blocks.map((block, number) => [block.name, number]));
  const cell = cellSize(view);
  const boxes = blocks.map((block) => {
    const rows = boxRows(block, withCode);
    const columns = Math.min(MOST_COLUMNS_IN_BOX, Math.max(...rows.map((row) => row.text.length)));
    const outcomes = block.targets.length > 1 ? [say('true'), say('false')] : [''];
    const exits = block.targets.map((name, exit) => ({target: numbers.get(name), outcome: outcomes[exit]}))
        .filter((exit) => exit.target !== undefined);
    return {rows, exits, width: Math.ceil(columns * cell.width) + 18, height: rows.length * cell.height};
  });
  const {slots, edges, width, height} = layOut(boxes);

  view.clear();
  view.noticeIfShortened(blocks.length, pass.total, say('blocks'));
  const picture = svgElement('svg', {width, height, 'aria-hidden': true}, ...edges.flatMap(drawEdge));
  const drawing = element('div', 'drawing', picture, ...boxes.map((box, at) => drawBox(view, box.rows, slots[at])));
  const sheet = view.show([drawing]);
  const setScale = (scale) => {
    drawing.style.transform = `scale(${scale})`;
    sheet.style.cssText = `width: ${width * scale}px; height: ${height * scale}px; overflow: clip`;
  };
  return {width, setScale};
}

