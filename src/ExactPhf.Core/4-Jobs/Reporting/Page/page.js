// The address is the whole state of the page: the box, the links and the history only change it.

const ALPHABETS_SHOWN = innerWidth < 600 ? 3 : 5;
const LETTERS = { theorem: 't', certificate: 'c', search: 's', solver: 'v' };

let shown = null; // { volume, curve, question, firstAlphabet }
let visits = 0;

function addressOf({ type, symbols, given, size }) {
  return `#${isPerfect(type) ? `w=${strengthOf(type)}` : `type=${type}`}&m=${symbols}&${given}=${size}`;
}

// Also 1,000 and 1e6 and 10^6. NaN for anything else.
function wholeNumber(text = '') {
  const plain = text.trim().replace(/^10\^/, '1e').replace(/[, ](?=\d{3}(?!\d))/g, '');
  const number = /^\d+(\.\d+(?=e))?(e\d+)?$/i.test(plain) ? Number(plain) : NaN;
  return Number.isInteger(number) ? number : NaN;
}

function typeOf(fields) {
  if (fields.has('type')) {
    const types = fields.get('type').replace(/[{}]/g, '').split(/[+ ]/);
    if (!types.every(type => /^[1-9]\d?(,[1-9]\d?)+$/.test(type))) return null;
    const sorted = types.map(type => type.split(',').sort((one, other) => one - other).join(','));
    return [...new Set(sorted)].sort().join('+');
  }
  const strength = wholeNumber(fields.get('w') ?? '');
  return strength >= 2 && strength <= 32 ? Array(strength).fill(1).join(',') : null;
}

function firstQuestion(entry) {
  const symbols = entry.symbols[0];
  return { type: entry.type, symbols, given: 'n', size: 3 * symbols };
}

// What an address leaves out is as in the type's first question.
function questionOf(address) {
  const fields = new URLSearchParams(address.slice(1));
  const type = fields.has('w') || fields.has('type') ? typeOf(fields) : site.types[0].type;
  const entry = site.types.find(each => each.type === type);
  const usual = entry ? firstQuestion(entry) : { symbols: NaN, size: NaN };
  const given = fields.has('N') && !fields.has('n') ? 'N' : 'n';
  const number = (name, otherwise) => fields.has(name) ? wholeNumber(fields.get(name)) : otherwise;
  return { type, symbols: number('m', usual.symbols), given, size: number(given, usual.size) };
}

// Explains a question that the data cannot answer, and says whether it was one.
function refuses(question, entry) {
  const { type, symbols, given, size } = question;
  const inRange = (value, least) => value >= least && value <= MOST_SIZE;
  const least = given === 'n' && type !== null ? strengthOf(type) : 1;
  const sizeName = given === 'n' ? 'columns' : 'rows';
  if (type === null) {
    showNoAnswer('That is not a type', para('Give a strength, as in w=3, or the sizes of the sets, as in type=1,2.'));
  } else if (!inRange(symbols, 2)) {
    showNoAnswer('Check the symbols', para(`They must be a whole number from 2 to ${grouped(MOST_SIZE)}.`));
  } else if (!inRange(size, least)) {
    showNoAnswer(`Check the ${sizeName}`, para(`They must be a whole number from ${least} to ${grouped(MOST_SIZE)}.`));
  } else if (symbols < mostParts(type)) {
    showNoAnswer(`${questionName(question)} is impossible`,
      para(`${symbols} symbols cannot separate ${mostParts(type)} parts.`));
  } else if (!entry?.symbols.includes(symbols)) {
    const holds = entry ? `Of this type it holds ${rangeOf(entry.symbols)} symbols.` : 'It holds nothing of this type.';
    showNoAnswer(`${questionName(question)} is not in this report`,
      para(`${holds} This command answers at any size:`), command(`exactphf known ${questionOptions(question)}`));
  } else {
    return false;
  }
  return true;
}

function rangeOf(numbers) {
  const isUnbroken = numbers.length > 2 && numbers.at(-1) - numbers[0] === numbers.length - 1;
  return isUnbroken ? `${numbers[0]} to ${numbers.at(-1)}` : numbers.join(', ');
}

async function visit(question) {
  const thisVisit = ++visits;
  const asked = site.types.find(each => each.type === question.type);
  const entry = asked ?? site.types[0];
  fillBox(question, entry);
  let volume;
  try {
    volume = await loadVolume(entry);
  } catch {
    showNoAnswer('A file is missing', para(`Keep the folder 'data' beside this page. It needs ${entry.file}.`));
    return;
  }
  if (thisVisit !== visits) return;

  const curve = volume.curves.find(each => each.symbols === question.symbols) ?? volume.curves[0];
  const isAnswered = !refuses(question, asked);
  if (isAnswered) showAnswer(volume, curve, question);
  document.title = `${byId('spoken').textContent} · Tables of hash families`;

  const place = volume.curves.indexOf(curve);
  shown = { volume, curve, question: isAnswered ? question : null, firstAlphabet: place - place % ALPHABETS_SHOWN };
  showOverview();
  document.body.dataset.shows = location.hash;
}

function fillBox(question, entry) {
  byId('type').value = entry.type;
  byId('symbols').value = Number.isNaN(question.symbols) ? '' : question.symbols;
  byId('given').value = question.given;
  byId('size').value = Number.isNaN(question.size) ? '' : question.size;
  nameSize();
  replace(byId('types'), site.types.map(each => html('a',
    { href: addressOf(firstQuestion(each)), 'aria-current': each === entry && 'true' },
    typeName(each.type))));
}

function nameSize() {
  replace(byId('size-name'), byId('given').value === 'n' ? 'Columns ' : 'Rows ', html('i', {}, byId('given').value));
}

function showOverview() {
  byId('overview').hidden = false;
  byId('overview-title').textContent = typeName(shown.volume.type);
  replace(byId('plot-title'), 'Rows against columns for ', html('i', {}, 'm'), ` = ${shown.curve.symbols}`);
  showTable();
  showSteps();
  showCharts();
}

function showCharts() {
  const { volume, curve, question } = shown;
  const family = question && lookUp(curve, question).family;
  const marked = family && { rows: family.rows, columns: question.given === 'n' ? question.size : family.columns };
  showPlot(byId('plot'), curve, volume.type, marked);
  showStanding(byId('standing'), volume, other => { location.hash = addressOf(other); });
}

const heading = titles => html('tr', {}, titles.map(title => html('th', { scope: 'col' }, title)));

function showTable() {
  const { volume, firstAlphabet } = shown;
  const curves = volume.curves.slice(firstAlphabet, firstAlphabet + ALPHABETS_SHOWN);
  const line = rows => html('tr', {},
    html('th', { scope: 'row' }, rows),
    curves.map(curve => html('td', {}, tableCell(curve, rows))));
  replace(byId('table'), html('table', {},
    heading(['N', ...curves.map(curve => `m = ${curve.symbols}`)]),
    Array.from({ length: volume.tableRows }, (_, place) => line(place + 1))));

  const [fewer, more] = byId('paging').children;
  byId('paging').style.display = volume.curves.length > ALPHABETS_SHOWN ? '' : 'none';
  fewer.disabled = firstAlphabet === 0;
  more.disabled = firstAlphabet + ALPHABETS_SHOWN >= volume.curves.length;
}

function tableCell(curve, rows) {
  const question = { type: shown.volume.type, symbols: curve.symbols, given: 'N', size: rows };
  const answer = lookUp(curve, question);
  const address = addressOf(question);
  const lower = answer.family === null ? '–' : answer.lower;
  const interval = answer.isExact ? lower : [`${lower}..`, html('wbr'), answer.upper];
  const hasOwnValue = answer.published?.rows === rows;
  return html('a', {
    href: address,
    class: `${answer.evidence} ${answer.isExact ? 'exact' : 'open'}`,
    title: headline(question, answer),
    'aria-current': shown.question !== null && address === addressOf(shown.question) && 'true',
  },
  html('span', {}, interval, html('sup', {}, LETTERS[answer.evidence])),
  hasOwnValue && html('small', {}, `${verdict(question, answer)} ${answer.published.columns}`));
}

// Long, so it is built only while it is open.
function showSteps() {
  if (!byId('steps').open) return;
  const { volume, curve } = shown;
  const line = family => {
    const question = { type: volume.type, symbols: curve.symbols, given: 'n', size: family.columns };
    const answer = lookUp(curve, question);
    const link = html('a', { href: addressOf(question) }, grouped(family.columns));
    const published = answer.published ? grouped(answer.published.rows) : 'none';
    const cells = [link, grouped(family.rows), grouped(answer.lower), published];
    return html('tr', {}, cells.map(cell => html('td', {}, cell)));
  };
  const titles = ['columns', 'our rows', 'at least', 'published'];
  replace(byId('steps').lastElementChild, html('table', {}, heading(titles), curve.families.map(line)));
}

function pagingButton(label, direction) {
  function click() {
    shown.firstAlphabet += direction * ALPHABETS_SHOWN;
    showTable();
  }
  return html('button', { type: 'button', click }, label);
}

// An address without a question, such as #cite, is a place on the page.
async function followAddress() {
  if (location.hash !== '' && !location.hash.includes('=')) return;
  const cameFromBox = byId('ask').contains(document.activeElement);
  const cameFromTypes = byId('types').contains(document.activeElement);
  await visit(questionOf(location.hash));
  if (cameFromTypes) {
    byId('types').querySelector('[aria-current]').focus();
  } else if (!cameFromBox) {
    byId('answer').focus({ preventScroll: true });
    byId('ask').scrollIntoView();
  }
}

function submit(event) {
  event.preventDefault();
  const typed = id => encodeURIComponent(wholeNumber(byId(id).value) || byId(id).value);
  const [type, given] = [byId('type').value, byId('given').value];
  location.hash = addressOf({ type, symbols: typed('symbols'), given, size: typed('size') });
}

async function start(data) {
  site = data;
  replace(byId('type'), site.types.map(entry => html('option', { value: entry.type }, typeName(entry.type))));
  replace(byId('paging'), pagingButton('← Fewer symbols', -1), pagingButton('More symbols →', 1));
  byId('cite').append(para(copyButton('Copy the BibTeX', () => byId('bibtex').textContent)));
  byId('ask').addEventListener('submit', submit);
  byId('given').addEventListener('change', nameSize);
  byId('steps').addEventListener('toggle', showSteps);
  addEventListener('hashchange', followAddress);
  addEventListener('resize', () => shown && showCharts());

  const asksNothing = !location.hash.includes('=');
  await visit(questionOf(asksNothing ? '' : location.hash));
  if (asksNothing) byId(location.hash.slice(1))?.scrollIntoView();
}
