// Lays a control-flow graph out in layers, after Sugiyama. Forward edges lead down. An edge that
// passes a layer gets a slot of its own there, so it never runs through a box. A back edge climbs
// through such slots on the left of its loop.
//
// Boxes come in reverse postorder, each with a width, a height and `exits`. An exit's `target`
// is the number of a box.

const LAYER_GAP = 46;
const SLOT_GAP = 18;

// The longest path from the entry, except that the ways out of a loop go below the whole loop.
function rankBoxes(boxes) {
  const targetsOf = (box) => box.exits.map((exit) => exit.target);
  const ranks = boxes.map(() => 0);
  boxes.forEach((box, number) => {
    const loopStart = Math.min(number, ...targetsOf(box));
    for (const target of boxes.slice(loopStart, number + 1).flatMap(targetsOf)) {
      if (target > number) ranks[target] = Math.max(ranks[target], ranks[number] + 1);
    }
  });
  return ranks;
}

// Gives each box a slot, and each edge the slots that it passes, from the top down.
function fillLayers(boxes) {
  const layers = [];
  const addSlot = (rank, width, height) => {
    const slot = {rank, width, height, x: 0, above: [], below: []};
    (layers[rank] ??= []).push(slot);
    return slot;
  };
  const slots = rankBoxes(boxes).map((rank, number) => addSlot(rank, boxes[number].width, boxes[number].height));

  const edges = boxes.flatMap((box, number) => box.exits.map(({target, outcome}) => {
    const [from, to, isBack] = [slots[number], slots[target], target <= number];
    const [top, bottom] = isBack ? [to.rank, from.rank] : [from.rank + 1, to.rank - 1];
    const passed = [];
    for (let rank = top; rank <= bottom; ++rank) passed.push(addSlot(rank, 0, 0));
    if (isBack) Object.assign(passed[0], {leftOf: to, span: passed.length});

    const chain = isBack ? passed : [from, ...passed, to];
    for (let link = 1; link < chain.length; ++link) {
      chain[link - 1].below.push(chain[link]);
      chain[link].above.push(chain[link - 1]);
    }
    return {from, to, isBack, passed, outcome};
  }));
  return {slots, edges, layers: layers.filter(Boolean)};
}

const average = (numbers) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;

// Each slot goes under those that lead to it, a branch's first target on the left.
function orderLayers(layers) {
  const keyOf = (slot) => {
    if (slot.leftOf) return keyOf(slot.leftOf) - slot.span * 1e-6;
    if (slot.above.length === 0) return 0;
    return average(slot.above.map((source) => source.position + source.below.indexOf(slot) / 4));
  };
  for (const layer of layers) {
    layer.sort((one, other) => keyOf(one) - keyOf(other));
    layer.forEach((slot, position) => slot.position = position);
  }
}

// Puts the slots as near to their wishes as their order and widths allow: neighbours that would
// overlap join into a group, which settles at the weighted mean of its wishes.
function settle(layer, wishOf) {
  const groups = [];
  let offset = 0;
  for (const slot of layer) {
    slot.offset = offset + slot.width / 2;
    offset += slot.width + SLOT_GAP;
    const weight = slot.width > 0 ? 1 : 3;  // straight edges matter more than centred boxes
    let group = {slots: [slot], weight, start: wishOf(slot) - slot.offset};
    while (groups.length > 0 && groups.at(-1).start > group.start) {
      const left = groups.pop();
      const total = left.weight + group.weight;
      const start = (left.start * left.weight + group.start * group.weight) / total;
      group = {slots: [...left.slots, ...group.slots], weight: total, start};
    }
    groups.push(group);
  }
  for (const group of groups) {
    for (const slot of group.slots) slot.x = group.start + slot.offset;
  }
}

function spreadLayers(layers) {
  const sweeps = 40;
  const wishOf = (slot) => {
    const neighbours = [...slot.above, ...slot.below];
    if (neighbours.length === 0) return slot.leftOf ? slot.leftOf.x - slot.leftOf.width / 2 - SLOT_GAP : slot.x;
    return average(neighbours.map((neighbour) => neighbour.x));
  };
  for (let sweep = 0; sweep < sweeps; ++sweep) {
    for (const layer of sweep % 2 ? [...layers].reverse() : layers) settle(layer, wishOf);
  }
}

// Moves each slot of an edge as far towards one common x as its neighbours allow. A back edge makes
// room for itself on the left.
function straighten(edge, layerOf) {
  const limits = edge.passed.map((slot) => {
    const [left, right] = [-1, 1].map((side) => layerOf.get(slot.rank)[slot.position + side]);
    return {
      least: left && !edge.isBack ? left.x + left.width / 2 + SLOT_GAP : -Infinity,
      most: right ? right.x - right.width / 2 - SLOT_GAP : Infinity,
    };
  });
  const least = Math.max(...limits.map((limit) => limit.least));
  const wanted = Math.max(least, Math.min(edge.to.x, ...limits.map((limit) => limit.most)));
  edge.passed.forEach((slot, index) => {
    slot.x = Math.min(limits[index].most, wanted);
    const layer = layerOf.get(slot.rank);
    for (let position = slot.position; position > 0; --position) {
      const [left, right] = [layer[position - 1], layer[position]];
      left.x = Math.min(left.x, right.x - (left.width + right.width) / 2 - SLOT_GAP);
    }
  });
}

// Where edges leave and enter a box: side by side, in the order of the places that they lead to.
function assignPorts(slots, edges) {
  const spread = (slot, ownEdges, port, towards) => {
    ownEdges.sort((one, other) => towards(one).x - towards(other).x);
    const step = Math.min(64, slot.width / (ownEdges.length + 1));
    ownEdges.forEach((edge, index) => edge[port] = slot.x + (index - (ownEdges.length - 1) / 2) * step);
  };
  const route = (edge) => [edge.from, ...(edge.isBack ? [...edge.passed].reverse() : edge.passed), edge.to];
  for (const slot of slots) {
    spread(slot, edges.filter((edge) => edge.from === slot), 'startX', (edge) => route(edge)[1]);
    spread(slot, edges.filter((edge) => edge.to === slot), 'endX', (edge) => route(edge).at(-2));
  }
}

// An SVG path: straight beside the boxes of a layer, and curved in the gaps between layers.
function pathOf({from, to, passed, isBack, startX, endX}) {
  let [x, y] = [startX, from.layerBottom];
  let path = `M${x},${from.y + from.height}V${y}`;
  // `leaving` and `arriving` are 1 for a heading down the page, and -1 for one up it.
  const curveTo = (nextX, nextY, leaving, arriving) => {
    const reach = LAYER_GAP * (leaving === arriving ? 0.55 : 0.65);
    path += `C${x},${y + leaving * reach} ${nextX},${nextY - arriving * reach} ${nextX},${nextY}`;
    [x, y] = [nextX, nextY];
  };

  const heading = isBack ? -1 : 1;
  (isBack ? [...passed].reverse() : passed).forEach((slot, index) => {
    const [entry, exit] = isBack ? [slot.layerBottom, slot.y] : [slot.y, slot.layerBottom];
    curveTo(slot.x, entry, index === 0 ? 1 : heading, heading);
    path += `V${exit}`;
    y = exit;
  });
  curveTo(endX, to.y - 6, heading, 1);
  return path;
}

// Gives each box a slot with its centre `x` and top `y`, and each edge a path.
function layOut(boxes) {
  const {slots, edges, layers} = fillLayers(boxes);
  orderLayers(layers);
  spreadLayers(layers);
  const layerOf = new Map(layers.map((layer) => [layer[0].rank, layer]));
  for (const edge of [...edges].sort((one, other) => one.passed.length - other.passed.length)) {
    straighten(edge, layerOf);
  }

  const left = Math.min(...layers.map(([first]) => first.x - first.width / 2)) - SLOT_GAP;
  const right = Math.max(...layers.map((layer) => layer.at(-1).x + layer.at(-1).width / 2)) + SLOT_GAP;
  let y = SLOT_GAP;
  for (const layer of layers) {
    const layerBottom = y + Math.max(...layer.map((slot) => slot.height));
    for (const slot of layer) Object.assign(slot, {x: slot.x - left, y, layerBottom});
    y = layerBottom + LAYER_GAP;
  }
  assignPorts(slots, edges);
  for (const edge of edges) edge.path = pathOf(edge);
  return {slots, edges, width: right - left, height: y};
}

