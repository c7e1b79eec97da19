// The answer to one question: its interval, its family and its refutation.

const MOST_CELLS_DRAWN = 6000;
const OPEN_LEVELS = 2;

const STEP_NAMES = {
  'array': 'an array, checked in full',
  'one-row': 'one row',
  'digits': 'digits of the column',
  'reed-solomon': 'a Reed–Solomon code',
  'linear': 'linear forms',
  'difference-matrix': 'a difference matrix',
  'additive': 'an additive set',
  'boxes': 'points of boxes',
  'subsets': 'a row for each choice of sets',
  'roux': "Roux's step",
  'partial-roux': "Roux's step on some columns",
  'roux-three': "Roux's product for strength 3",
  'kronecker': 'Kronecker product',
  'weakening': 'at easier sizes',
};

const questionName = ({ type, symbols, given, size }) =>
  `${given === 'n' ? 'N' : 'n'}(${size},${symbols},${typeLabel(type)})`;
const questionOptions = ({ type, symbols, given, size }) => `-${given} ${size} -m ${symbols} ${typeOption(type)}`;

function headline(question, answer) {
  const name = questionName(question);
  if (answer.isExact) return `${name} = ${grouped(answer.lower)}`;
  if (answer.upper === null) return `${name} ≥ ${grouped(answer.lower)}`;
  return `${grouped(answer.lower)} ≤ ${name} ≤ ${grouped(answer.upper)}`;
}

function showAnswer(volume, curve, question) {
  const answer = lookUp(curve, question);
  const sought = question.given === 'n'
    ? `The fewest rows for ${counted(question.size, 'column')}`
    : `The most columns on ${counted(question.size, 'row')}`;
  replace(byId('answer'),
    html('h2', {}, headline(question, answer)),
    para(`${sought} over ${question.symbols} symbols: ${answer.isExact ? 'exact' : 'open'}. `,
      publishedSentence(question, answer)),
    html('div', { class: 'pair' },
      html('div', { id: 'family' }, html('h3', {}, 'The family'), familyPart(volume, question, answer)),
      html('div', { id: 'refutation' },
        html('h3', {}, 'Why not better'),
        refutationPart(question, answer.refutation),
        existencePart(curve, question, answer))));
  byId('spoken').textContent = headline(question, answer);
}

function showNoAnswer(title, ...explanation) {
  replace(byId('answer'), html('h2', {}, title), explanation);
  byId('spoken').textContent = title;
}

function publishedSentence(question, answer) {
  const theirs = answer.published;
  if (theirs === null) return 'The sources have no value that bears on it.';
  const name = familyName({ ...theirs, symbols: question.symbols, type: question.type });
  const bound = theirs.atMost === null ? '' : `, with at most ${counted(theirs.atMost, 'column')} on those rows`;
  const source = `Source: ${theirs.source}.`;
  const standing = verdict(question, answer);

  // A family of another size was not meant for this question, so ours is not said to beat it.
  const isSameSize = (question.given === 'n' ? theirs.columns : theirs.rows) === question.size;
  if (!isSameSize && standing !== 'contradicts') return `The nearest published family is a ${name}. ${source}`;
  return ['Ours ', html('b', {}, standing), ` the published ${name}${bound}. ${source}`];
}

function familyPart(volume, question, { family }) {
  if (family === null && question.given === 'n') return para('No family with so many columns is known.');
  if (family === null) {
    const few = counted(strengthOf(question.type) - 1, 'column');
    return para(`None is known. With ${few} there is nothing to separate.`);
  }
  const columns = question.given === 'n' ? question.size : family.columns;
  const sizes = { rows: family.rows, columns, symbols: question.symbols, type: question.type };
  const file = familyName(sizes).replace(/\W+/g, '-').slice(0, -1).toLowerCase();
  const rows = rowsOf(volume, family, columns);
  const nodes = nodesOf(volume, family.node);
  const isWhole = nodes.every(node => node.numbers !== null);
  const arrayText = () => [familyName(sizes), ...rows.map(row => row.join(' ')), ''].join('\n');

  const whole = familyName({ ...sizes, columns: family.columns });
  const origin = columns < family.columns ? `: the first columns of a verified ${whole}` : ', verified';
  return [
    para(html('b', {}, familyName(sizes)), origin, family.usesAtlas ? ', which rests on the atlas.' : '.'),
    rows !== null && grid(rows),
    html('p', { class: 'actions' },
      rows !== null && copyButton('Copy the array', arrayText),
      rows !== null && downloadButton('Download the array', `${file}.txt`, arrayText),
      isWhole && downloadButton('Download the certificate', `${file}.cert`, () => certificateOf(nodes, sizes))),
    rows === null && isWhole && [
      aside('Its cells are not in this page. These commands check the certificate and write them:'),
      command(`exactphf check ${file}.cert`, `exactphf convert ${file}.cert -o ${file}.txt`),
    ],
    !isWhole && aside('It rests on an array that is too large for this page, and is in the store.'),
    html('h3', {}, 'Its derivation'),
    html('div', { class: 'scroll' }, html('ul', { class: 'tree' }, branch(volume, family.node, 0))),
  ];
}

function existencePart(curve, question, answer) {
  const bound = question.given === 'n' ? curve.existence.find(point => point.columns >= question.size) : undefined;
  if (bound === undefined || (answer.upper !== null && bound.rows >= answer.upper)) return null;
  return [
    html('h3', {}, 'A smaller family exists'),
    para(`A probabilistic bound shows that ${counted(bound.rows, 'row')} are enough for `
      + `${counted(bound.columns, 'column')}, but gives no family that can be checked.`),
  ];
}

function grid(rows) {
  const shown = Math.min(rows[0].length, Math.ceil(MOST_CELLS_DRAWN / rows.length));
  // The golden angle keeps the hues of near symbols apart.
  const cell = symbol => html('td', { style: `background:hsl(${(210 + 137.5 * symbol) % 360} 70% 82%)` }, symbol);
  const table = html('table', { class: 'grid' }, rows.map(row => html('tr', {}, row.slice(0, shown).map(cell))));
  return [
    html('div', { class: 'scroll tall', tabindex: 0, role: 'group', 'aria-label': 'The array' }, table),
    shown < rows[0].length && aside(`These are its first ${shown} columns.`),
  ];
}

// Ingredients are shared, so the whole tree can be vast. A branch is built when it is opened.
function branch(volume, id, depth) {
  const node = volume.node(id);
  const step = STEP_NAMES[node.step] ?? node.step.replaceAll('-', ' ');
  const origin = node.source === null ? step : `${step}; found by ${node.source}`;
  const label = [familyName(node), ' ', html('span', { class: 'dim' }, origin)];
  if (node.from.length === 0) return html('li', { class: 'leaf' }, label);

  const details = html('details', { open: depth < OPEN_LEVELS && '', toggle: grow }, html('summary', {}, label));
  function grow() {
    if (details.open && details.children.length === 1) {
      details.append(html('ul', {}, node.from.map(ingredient => branch(volume, ingredient, depth + 1))));
    }
  }
  grow();
  return html('li', {}, details);
}

function refutationPart(question, refutation) {
  if (refutation === null && question.given === 'n') return para('A family has at least one row.');
  if (refutation === null) return para(`No bound is known up to ${grouped(MOST_SIZE)} columns.`);
  const sizes = `-n ${refutation.columns} -m ${refutation.symbols} ${typeOption(question.type)}`;
  return [
    para(html('span', { class: `badge ${refutation.evidence}` }, refutation.evidence),
      'There is no ', html('b', {}, familyName({ ...refutation, type: question.type })), `: ${refutation.reason}.`),
    refutation.confirmedBy !== null && para(`Confirmed by ${refutation.confirmedBy}.`),
    howToCheck(refutation, sizes),
  ];
}

function howToCheck(refutation, sizes) {
  if (refutation.evidence === 'theorem') {
    return [aside('This command evaluates the bounds:'), command(`exactphf bounds ${sizes}`)];
  }
  if (refutation.file === null) {
    return [
      aside('This command settles it again and writes a certificate, which may take long:'),
      command(`exactphf exists -N ${refutation.rows} ${sizes} --certificate proof.cert.gz`),
    ];
  }
  const path = `${site.store}/${refutation.file}`;
  const address = `${site.storeLink}/${refutation.file.split('/').map(encodeURIComponent).join('/')}`;
  const name = html('code', {}, path);
  return [
    para('The certificate: ', site.storeLink === null ? name : html('a', { href: address, download: '' }, name)),
    aside('SHA-256 of its unpacked text: ', html('code', {}, refutation.hash)),
    command(`exactphf check ${shellWord(path)}`),
  ];
}
