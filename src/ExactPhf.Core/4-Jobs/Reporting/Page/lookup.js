// The data, and looking things up in it. Nothing is planned or proved here: a family answers for
// more rows and fewer columns, a refutation for the reverse, and that is all this file knows.

const MOST_SIZE = 1e9;
const EVIDENCE = ['solver', 'search', 'certificate', 'theorem']; // from the weakest

let site;
const volumes = new Map();

// Called by the data of each type. docs/report.md gives its fields.
function addVolume(data) {
  const text = place => place === null ? null : data.texts[place];
  const curveOf = curve => ({
    symbols: curve.symbols,
    families: curve.families.map(([rows, columns, node, usesAtlas, cells]) =>
      ({ rows, columns, node, usesAtlas, cells })),
    refutations: curve.refutations.map(([rows, columns, symbols, evidence, ...texts]) => {
      const [reason, file, hash, confirmedBy] = texts.map(text);
      return { rows, columns, symbols, evidence: text(evidence), reason, file, hash, confirmedBy };
    }),
    published: curve.published.map(([rows, columns, atMost, source]) =>
      ({ rows, columns, atMost, source: text(source) })),
    existence: curve.existence.map(([rows, columns]) => ({ rows, columns })),
    greedy: curve.greedy.map(([rows, columns]) => ({ rows, columns })),
  });
  function node(id) {
    const [step, rows, columns, symbols, type, from, numbers, source = null] = data.nodes[id];
    return { id, step: text(step), rows, columns, symbols, type: text(type), from, numbers, source: text(source) };
  }
  volumes.set(data.type, { type: data.type, tableRows: data.tableRows, curves: data.curves.map(curveOf), node });
}

// A script tag, since a page that is opened from disk may not fetch.
function loadVolume(entry) {
  return new Promise((resolve, reject) => {
    const done = () => volumes.has(entry.type) ? resolve(volumes.get(entry.type)) : reject(new Error(entry.file));
    if (volumes.has(entry.type)) done();
    else document.head.append(html('script', { src: entry.file, load: done, error: done }));
  });
}

// A type is held as ExactPhf writes it, such as "1,1,1" or "1,1,1+2,2".
const partsOf = type => type.split('+').map(one => one.split(',').map(Number));
const strengthOf = type => Math.max(...partsOf(type).map(parts => parts.reduce((sum, size) => sum + size)));
const mostParts = type => Math.max(...partsOf(type).map(parts => parts.length));
const isPerfect = type => /^1(,1)*$/.test(type);
const typeLabel = type => isPerfect(type) ? `${strengthOf(type)}` : type.split('+').map(one => `{${one}}`).join('+');
const typeName = type => isPerfect(type) ? `PHF, w = ${strengthOf(type)}` : `SHF ${typeLabel(type)}`;
const typeOption = type => isPerfect(type) ? `-w ${strengthOf(type)}` : `--type ${type}`;
const familyName = ({ rows, columns, symbols, type }) =>
  `${isPerfect(type) ? 'P' : 'S'}HF(${rows};${columns},${symbols},${typeLabel(type)})`;

function best(items, score) {
  let winner = null;
  for (const item of items) {
    if (winner === null || score(item) > score(winner)) winner = item;
  }
  return winner;
}

const strongest = refutations => best(refutations, refutation => EVIDENCE.indexOf(refutation.evidence));

function fewestRows(curve, columns) {
  const covers = family => family.columns >= columns;
  const refuting = curve.refutations.filter(refutation => refutation.columns <= columns);
  const refuted = Math.max(0, ...refuting.map(refutation => refutation.rows));
  const family = curve.families.find(covers) ?? null;
  return {
    family,
    refutation: strongest(refuting.filter(refutation => refutation.rows === refuted)),
    published: best(curve.published.filter(covers), value => -value.rows),
    lower: refuted + 1,
    upper: family?.rows ?? null,
  };
}

function mostColumns(curve, rows, type) {
  const fits = family => family.rows <= rows;
  const refuting = curve.refutations.filter(refutation => refutation.rows >= rows);
  const refuted = Math.min(...refuting.map(refutation => refutation.columns));
  const family = curve.families.findLast(fits) ?? null;
  const published = curve.published.filter(fits);
  const widest = Math.max(...published.map(value => value.columns));
  return {
    family,
    refutation: strongest(refuting.filter(refutation => refutation.columns === refuted)),
    published: best(published.filter(value => value.columns === widest), value => value.rows),
    lower: family?.columns ?? strengthOf(type) - 1,
    upper: refuting.length > 0 ? refuted - 1 : null,
  };
}

// A question is { type, symbols, given: 'n' or 'N', size }.
function lookUp(curve, question) {
  const { type, given, size } = question;
  const found = given === 'n' ? fewestRows(curve, size) : mostColumns(curve, size, type);
  return { ...found, isExact: found.lower === found.upper, evidence: found.refutation?.evidence ?? 'theorem' };
}

// How our answer stands to the published one that bears on it.
function verdict(question, answer) {
  const theirs = answer.published;
  if (question.given === 'n') {
    if (theirs.rows < answer.lower) return 'contradicts';
    if (answer.upper === null || answer.upper > theirs.rows) return 'is behind';
    return answer.upper < theirs.rows ? 'improves on' : 'matches';
  }
  const atMost = theirs.rows === question.size ? theirs.atMost : null;
  const isTooWide = answer.upper !== null && answer.upper < theirs.columns;
  if (isTooWide || (atMost !== null && answer.lower > atMost)) return 'contradicts';
  if (answer.lower !== theirs.columns) return answer.lower > theirs.columns ? 'improves on' : 'is below';
  return answer.isExact && atMost !== theirs.columns ? 'settles' : 'matches';
}

// Symbols are packed as base-36 numbers of equal width.
function unpack(packed, count) {
  const width = packed.length / count;
  return Array.from({ length: count }, (_, cell) => parseInt(packed.slice(cell * width, (cell + 1) * width), 36));
}

// The rows of a family's first columns, or null if the report does not hold its cells.
function rowsOf(volume, family, columns) {
  const root = volume.node(family.node);
  const packed = root.step === 'array' ? root.numbers : family.cells;
  if (!packed) return null;
  const cells = unpack(packed, family.rows * family.columns);
  const starts = Array.from({ length: family.rows }, (_, row) => row * family.columns);
  return starts.map(start => cells.slice(start, start + columns));
}

// Each node of a derivation once, after its ingredients.
function nodesOf(volume, root) {
  const ids = new Set([root]);
  for (const id of ids) volume.node(id).from.forEach(ingredient => ids.add(ingredient));
  return [...ids].sort((first, second) => first - second).map(volume.node);
}

// The certificate of a derivation, cut down to the sizes that were asked for.
function certificateOf(nodes, sizes) {
  const placeOf = new Map(nodes.map((node, place) => [node.id, place]));
  const list = numbers => `${numbers.length} ${numbers.join(' ')}`.trim();
  const claim = ({ rows, columns, symbols, type }) => `${rows} ${columns} ${symbols} ${type}`;
  const lines = nodes.map((node, place) => {
    const numbers = node.step === 'array' ? unpack(node.numbers, node.rows * node.columns) : node.numbers;
    const from = node.from.map(id => placeOf.get(id));
    return `${place} ${node.step} ${claim(node)} from ${list(from)} with ${list(numbers)}`;
  });
  if (claim(nodes.at(-1)) !== claim(sizes)) {
    lines.push(`${nodes.length} weakening ${claim(sizes)} from 1 ${nodes.length - 1} with 0`);
  }
  return ['exactphf-certificate 2', `derivation ${claim(sizes)}`, lines.length, ...lines, 'qed', 'end', ''].join('\n');
}
