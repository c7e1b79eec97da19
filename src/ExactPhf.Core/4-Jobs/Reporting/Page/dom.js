// Building the page. Strings only ever become text nodes, so a store's text stays text.

const byId = id => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (value !== null && value !== false) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child !== null && child !== undefined && child !== false) element.append(child);
  }
  return element;
}

// An attribute whose value is a function is a listener. Children that are null or false are left out.
const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
const para = (...children) => html('p', {}, children);
const aside = (...children) => html('p', { class: 'dim' }, children);
const command = (...lines) => html('pre', {}, lines.join('\n'));

function replace(element, ...children) {
  element.replaceChildren();
  fill(element, {}, children);
}

const grouped = number => number < 10000 ? `${number}` : number.toLocaleString('en');
const counted = (number, noun) => `${grouped(number)} ${noun}${number === 1 ? '' : 's'}`;

// A word that a shell takes as it is, and no program takes for an option.
function shellWord(word) {
  const path = word.startsWith('-') ? `./${word}` : word;
  return /^[\w.\/+,-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

function downloadButton(label, name, makeText) {
  function click() {
    const address = URL.createObjectURL(new Blob([makeText()], { type: 'text/plain' }));
    html('a', { href: address, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60000);
  }
  return html('button', { type: 'button', click }, label);
}

function copyButton(label, makeText) {
  const button = html('button', { type: 'button', click }, label);
  async function click() {
    button.textContent = await copy(makeText()) ? 'Copied' : 'The browser refused';
    byId('spoken').textContent = button.textContent;
    button.focus();
    setTimeout(() => { button.textContent = label; }, 1500);
  }
  return button;
}

async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page served over plain HTTP has no clipboard, but may copy a selection.
    const area = document.body.appendChild(html('textarea', { class: 'unseen' }, text));
    area.select();
    const isCopied = document.execCommand('copy');
    area.remove();
    return isCopied;
  }
}
