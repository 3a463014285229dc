// The explorer: fills the views of panes.html, and works their controls. The saved page and the
// playground both call setUpExplorer, and light a line with `select`.
//
// A list in the data is {rows, total}, where `total` counts the rows that were left out too:
//   source     text
//   tokens     [line, kind, text]
//   tree       [line, depth, label]
//   symbols    [line, name, kind, type, lines that name it]
//   errors     [line, text]
//   assembly   [line, address, bytes, text, remark]
//   places     {name, onStack, ranges}, and a range is [line, value, first instruction, last instruction]
// `ir.passes` holds {name, blocks, total}. A block is a list with a name and targets, whose rows are
// positions in `ir.pool`, of [line, text]. A faulty program has no `ir`, `assembly` or `places`.

const byId = (id) => document.getElementById(id);

// `previous` is what this gave for the pass before, if there is one.
function readPass(pass, pool, previous) {
  for (const block of pass.blocks) {
    block.rows = block.rows.map((at, index) => ({line: pool[at][0], text: pool[at][1], isHeading: index === 0}));
  }
  const rows = changesBetween(previous ?? pass, pass);
  const [added, removed] = ['added', 'removed'].map((kind) => rows.filter((row) => row.change === kind).length);
  const changed = added + removed > 0;
  const isWhole = isWholePass(pass) && pass.blocks.every(isWholeBlock);
  const summary = !previous || !isWhole ? '' : changed ? ` (+${added} −${removed})` : ` (${say('no change')})`;
  return {...pass, rows, title: pass.name + summary, isStop: changed || !previous};
}

// The SSA and the graph show the same pass. Returns a function that takes the passes to choose from.
function setUpPasses(ssa, graph) {
  const menu = byId('pass');
  const zoom = byId('zoom');
  let passes = [];
  let drawing;
  let isZoomChosen = false;

  const fitGraph = () => {
    const leastReadable = 0.8;
    if (!drawing) return;
    if (!isZoomChosen) zoom.value = Math.max(leastReadable, Math.min(1, graph.box.clientWidth / drawing.width - 0.01));
    drawing.setScale(zoom.value);
  };
  const stopFrom = (direction) => {
    let index = menu.selectedIndex + direction;
    while (passes[index] && !passes[index].isStop) index += direction;
    return index;
  };
  const showPass = () => {
    const pass = passes[menu.selectedIndex];
    if (!pass) return;
    showSsa(ssa, pass, pass.rows.filter((row) => byId('removed').checked || row.change !== 'removed'));
    drawing = showGraph(graph, pass, byId('detail').checked);
    fitGraph();
    for (const view of [ssa, graph]) view.reveal();
    byId('earlier').disabled = !passes[stopFrom(-1)];
    byId('later').disabled = !passes[stopFrom(1)];
  };

  for (const id of ['pass', 'removed', 'detail']) byId(id).addEventListener('change', showPass);
  for (const [id, direction] of [['earlier', -1], ['later', 1]]) {
    byId(id).addEventListener('click', () => {
      menu.selectedIndex = stopFrom(direction);
      showPass();
    });
  }
  zoom.addEventListener('input', () => {
    isZoomChosen = true;
    fitGraph();
    graph.reveal();
  });
  new ResizeObserver(fitGraph).observe(graph.box);

  return (newPasses) => {
    const chosen = menu.selectedIndex < passes.length - 1 ? menu.value : undefined;
    passes = newPasses;
    menu.replaceChildren(...passes.map((pass) => new Option(pass.title, pass.name)));
    menu.value = (passes.find((pass) => pass.name === chosen) ?? passes.at(-1))?.name;
    [drawing, byId('earlier').disabled, byId('later').disabled] = [undefined, true, true];
    showPass();
  };
}

function setUpTabs(pane) {
  const ownViews = views.filter((view) => pane.contains(view.tab));
  const open = (chosen) => {
    for (const view of ownViews) {
      view.box.hidden = view !== chosen;
      view.tab.setAttribute('aria-selected', view === chosen);
      view.tab.tabIndex = view === chosen ? 0 : -1;
    }
    for (const part of pane.querySelectorAll('[data-for]')) {
      part.hidden = !part.dataset.for.split(' ').includes(chosen.box.id);
    }
    // The graph takes its scale in the next frame, and only then is it known where its rows are.
    requestAnimationFrame(() => setTimeout(() => chosen.reveal()));
  };
  ownViews.forEach((view, index) => {
    view.tab.addEventListener('click', () => open(view));
    view.tab.addEventListener('keydown', (event) => {
      const step = {ArrowLeft: -1, ArrowRight: 1}[event.key];
      if (!step) return;
      const neighbour = ownViews.at((index + step) % ownViews.length);
      open(neighbour);
      neighbour.tab.focus();
    });
  });
  open(ownViews.find((view) => view.tab.hasAttribute('aria-selected')));
}

function setUpWidening(pane, otherPane) {
  const button = pane.querySelector('.widen');
  button.addEventListener('click', () => {
    otherPane.hidden = pane.classList.toggle('wide');
    button.setAttribute('aria-pressed', otherPane.hidden);
    for (const view of views) view.reveal();
  });
}

// Follows the system's setting until the button is pressed.
function setUpTheme() {
  const setDark = (isDark) => {
    byId('theme').setAttribute('aria-pressed', document.documentElement.classList.toggle('dark', isDark));
  };
  const preference = matchMedia('(prefers-color-scheme: dark)');
  setDark(preference.matches);
  preference.addEventListener('change', () => setDark(preference.matches));
  byId('theme').addEventListener('click', () => setDark(!document.documentElement.classList.contains('dark')));
}

function describeLine(data, line) {
  if (!data.assembly) return say('The program has errors, so the compiler does not get this far.');
  const code = data.assembly.rows.filter(([from, , , text]) => from === line && !isLabel(text));
  const bytes = code.reduce((sum, [, , digits]) => sum + digits.length / 2, 0);
  const instructions = code.length === 1 ? say('1 instruction') : say('{count} instructions', {count: code.length});
  const values = {line: nameOfLine(line), instructions, bytes: bytes === 1 ? say('1 byte') : say('{count} bytes', {count: bytes})};
  if (data.assembly.rows.length < data.assembly.total) {
    return say('Line {line}: {instructions}, {bytes} in the part that is shown.', values);
  }
  return code.length > 0 ? say('Line {line} became {instructions}, {bytes}.', values) :
                           say('Line {line} has no machine code of its own.', values);
}

// Returns a function that takes a program's data, and gives the work of showing it in place of any that
// was shown before. The work comes in parts, so that an editor beside the views can take a key between them.
function setUpExplorer() {
  const [tokens, tree, symbols, ssa, graph, ranges, assembly] =
      ['tokens', 'tree', 'symbols', 'ssa', 'graph', 'ranges', 'assembly'].map((id) => new View(id));
  const showPasses = setUpPasses(ssa, graph);
  const [early, late] = document.querySelectorAll('.stages');
  for (const [pane, otherPane] of [[early, late], [late, early]]) {
    setUpTabs(pane);
    setUpWidening(pane, otherPane);
  }
  const anew = (view, show, content) => () => {
    view.clear();
    show(view, content);
  };
  const laterStages = (data) => {
    const passes = [];
    if (!data.ir) {
      return [() => showPasses(passes), ...[ssa, graph, ranges, assembly].map((view) => anew(view, showErrors, data.errors))];
    }
    return [
      ...data.ir.passes.map((pass) => () => passes.push(readPass(pass, data.ir.pool, passes.at(-1)))),
      () => showPasses(passes),
      anew(assembly, showAssembly, data.assembly),
      anew(ranges, showRanges, data),
    ];
  };
  return (data) => [
    ...laterStages(data),
    anew(tokens, showTokens, data.tokens),
    anew(tree, showTree, data.tree),
    anew(symbols, showSymbols, data.symbols),
  ];
}
