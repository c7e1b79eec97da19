// The plot of rows against columns, and the picture of where we stand. Each is drawn at the width
// that it has, so that its text is as large on a phone as on a desk.

const MARGIN = { left: 46, right: 14, top: 8, bottom: 40 };
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const COLOURS = {
  ours: '#1d4f91', lower: '#535c6a', published: '#c2570c', exact: '#15803d', existence: '#8b5cf6', greedy: '#b08900',
};

function logScale(least, most, from, to) {
  const scale = value => from + (to - from) * Math.log(value / least) / Math.log(most / least);
  const multiples = Math.abs(to - from) / Math.log10(most / least) > 90 ? [1, 2, 5] : [1];
  scale.ticks = [...SUPERSCRIPTS]
    .flatMap((_, power) => multiples.map(multiple => multiple * 10 ** power))
    .filter(tick => tick >= least && tick <= most);
  return scale;
}

function linearScale(least, most, from, to) {
  const scale = value => from + (to - from) * (value - least) / (most - least);
  const stride = most - least > 16 ? 5 : 1;
  scale.ticks = [];
  for (let tick = Math.ceil(least / stride) * stride; tick <= most; tick += stride) scale.ticks.push(tick);
  return scale;
}

function tickLabel(tick) {
  if (tick < 1000) return `${tick}`;
  const [lead, power] = tick.toExponential(0).split('e+');
  return `${lead === '1' ? '' : `${lead}·`}10${SUPERSCRIPTS[power]}`;
}

function frame({ width, height, x, y, yTitle, label }, ...marks) {
  const bottom = height - MARGIN.bottom;
  const right = width - MARGIN.right;
  const rules = x.ticks.map(tick => `M${x(tick)} ${MARGIN.top}V${bottom}`).join('')
    + y.ticks.map(tick => `M${MARGIN.left} ${y(tick)}H${right}`).join('');
  return svg('svg', { width, height, role: 'img', 'aria-label': label },
    svg('path', { d: rules, stroke: '#e6e9ee' }),
    svg('path', { d: `M${MARGIN.left} ${MARGIN.top}V${bottom}H${right}`, stroke: '#8b94a3', fill: 'none' }),
    x.ticks.map(tick => svg('text', { x: x(tick), y: bottom + 16, 'text-anchor': 'middle' }, tickLabel(tick))),
    y.ticks.map(tick => svg('text', { x: MARGIN.left - 4, y: y(tick) + 4, 'text-anchor': 'end' }, tickLabel(tick))),
    svg('text', { x: (MARGIN.left + right) / 2, y: height - 5, 'text-anchor': 'middle' }, 'columns n'),
    svg('text', { transform: `translate(10 ${bottom / 2}) rotate(-90)`, 'text-anchor': 'middle' }, yTitle),
    marks);
}

// Shapes differ as colours do, for readers who cannot tell those apart.
const SHAPES = {
  dot: (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
  down: (x, y, r) => `M${x - r} ${y - r}h${2 * r}l${-r} ${2 * r}z`,
  up: (x, y, r) => `M${x - r} ${y + r}h${2 * r}l${-r} ${-2 * r}z`,
};

// A series is { name, colour, points: [[x, y]] }, with a shape and a size, or else drawn as a line.
function draw({ colour, shape, size, dashes = null }, points) {
  if (shape) return svg('path', { d: points.map(([x, y]) => SHAPES[shape](x, y, size)).join(''), fill: colour });
  const pen = { fill: 'none', stroke: colour, 'stroke-width': 1.7, 'stroke-dasharray': dashes };
  return svg('path', { d: `M${points.join('L')}`, ...pen });
}

function legend(allSeries) {
  const sample = series => draw({ ...series, size: 4 }, series.shape ? [[10, 6]] : [[0, 6], [20, 6]]);
  return html('div', { class: 'legend' }, allSeries.map(series =>
    html('span', {}, svg('svg', { width: 20, height: 12, 'aria-hidden': 'true' }, sample(series)), series.name)));
}

function curveSeries(curve, type) {
  const first = strengthOf(type);
  const point = ({ rows, columns }) => [columns, rows];
  const startOf = place => curve.families[place - 1]?.columns ?? first;
  const ours = curve.families.flatMap((family, place) => [[startOf(place), family.rows], point(family)]);
  const corners = [...new Set([first, ...curve.refutations.map(refutation => refutation.columns), MOST_SIZE])]
    .sort((one, other) => one - other)
    .map(columns => [columns, fewestRows(curve, columns).lower]);
  const lower = corners.flatMap((corner, place) => [[corner[0], corners[place - 1]?.[1] ?? corner[1]], corner]);
  const exact = curve.families.filter(family => fewestRows(curve, family.columns).lower === family.rows);
  return [
    { name: 'exists, by probability', colour: COLOURS.existence, dashes: '2 3', points: curve.existence.map(point) },
    { name: 'greedy', colour: COLOURS.greedy, points: curve.greedy.map(point) },
    { name: 'published', colour: COLOURS.published, shape: 'up', size: 2.8, points: curve.published.map(point) },
    { name: 'our families', colour: COLOURS.ours, points: ours },
    { name: 'lower bound', colour: COLOURS.lower, dashes: '6 3', points: lower },
    { name: 'exact', colour: COLOURS.exact, shape: 'dot', size: 3, points: exact.map(point) },
  ].filter(series => series.points.length > (series.shape ? 0 : 1));
}

function showPlot(figure, curve, type, marked) {
  const width = figure.clientWidth;
  const height = Math.min(430, Math.round(0.85 * width));
  const allSeries = curveSeries(curve, type);
  const mostRows = allSeries.flatMap(series => series.points).reduce((most, [, rows]) => Math.max(most, rows), 2);
  const x = logScale(0.8 * strengthOf(type), MOST_SIZE, MARGIN.left, width - MARGIN.right);
  const y = logScale(0.85, 1.15 * mostRows, height - MARGIN.bottom, MARGIN.top);
  const label = `Rows against columns for ${curve.symbols} symbols. The list below gives its steps.`;
  replace(figure,
    frame({ width, height, x, y, yTitle: 'rows N', label },
      allSeries.map(series => draw(series, series.points.map(([columns, rows]) => [x(columns), y(rows)]))),
      marked && svg('circle', { cx: x(marked.columns), cy: y(marked.rows), r: 7, fill: 'none', stroke: '#000' })),
    legend(allSeries),
    html('figcaption', {}, 'The fewest rows lie between our families and the lower bound. A ring marks the answer.'));
}

// Every published family of a type, with the rows that we need for as many columns.
function standingOf(volume) {
  return volume.curves.flatMap(curve => curve.published.map(theirs => {
    const ours = curve.families.find(family => family.columns >= theirs.columns)?.rows ?? Infinity;
    return { ...theirs, symbols: curve.symbols, ours };
  }));
}

function showStanding(figure, volume, ask) {
  const entries = standingOf(volume);
  if (entries.length === 0) {
    replace(figure, aside('The sources have no value of this type.'));
    return;
  }
  const width = figure.clientWidth;
  const least = entries[0].symbols;
  const most = entries.at(-1).symbols;
  const height = MARGIN.top + MARGIN.bottom + Math.max(90, Math.min(720, 30 * (most - least + 1)));
  const widest = best(entries, entry => entry.columns).columns;
  const x = logScale(0.8 * strengthOf(volume.type), 1.3 * widest, MARGIN.left, width - MARGIN.right);
  const y = linearScale(least - 0.9, most + 0.9, height - MARGIN.bottom, MARGIN.top);
  const size = entries.length > 200 ? Math.min(2.8, width / 190) : 4;
  // Each alphabet has three lanes, so that no kind of mark hides another.
  const place = entry => [x(entry.columns), y(entry.symbols + 0.24 * Math.sign(entry.ours - entry.rows))];
  const seriesOf = (name, colour, shape, belongs) => {
    const points = entries.filter(belongs).map(place);
    return { name: `${name}: ${grouped(points.length)}`, colour, shape, size, points };
  };
  const allSeries = [
    seriesOf('we need fewer rows', '#2f6fc0', 'down', entry => entry.ours < entry.rows),
    seriesOf('as many', '#9aa3b0', 'dot', entry => entry.ours === entry.rows),
    seriesOf('more', '#d9480f', 'up', entry => entry.ours > entry.rows),
  ];

  const label = `Published families by columns and symbols; ${allSeries.map(series => series.name).join('; ')}.`;
  const marks = allSeries.map(series => draw(series, series.points));
  const chart = frame({ width, height, x, y, yTitle: 'symbols m', label }, marks);
  chart.style.cursor = 'pointer';
  chart.addEventListener('click', event => {
    const box = chart.getBoundingClientRect();
    const nearness = ([left, top]) => -Math.hypot(box.left + left - event.clientX, box.top + top - event.clientY);
    const nearest = best(entries, entry => nearness(place(entry)));
    ask({ type: volume.type, symbols: nearest.symbols, given: 'n', size: nearest.columns });
  });
  const sources = [...new Set(entries.map(entry => entry.source))].map(source => html('li', {}, source));
  replace(figure, legend(allSeries), chart, html('figcaption', {},
    `Each of the ${grouped(entries.length)} marks is a published family; select one to see ours. `,
    html('details', {}, html('summary', {}, 'Sources'), html('ul', {}, sources))));
}
