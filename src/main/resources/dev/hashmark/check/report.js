'use strict';
// Each file is a <pre> with two attributes. A set is the position, in base 36, of a bit mask of variants in #sets.
//   data-r  for each run of lines: T (text), B (branch) or D (other directive), its set, and ".count" if it has several lines
//   data-n  for each note: E (error), W (warning) or B (branch in a line), line, column, position in #texts, and set
const chips = [...document.querySelectorAll('.variants .chip')];
const masks = document.getElementById('sets').textContent.split(' ').map(hex => BigInt('0x0' + hex));
const texts = [...document.getElementById('texts').children].map(item => item.textContent);
const files = [...document.querySelectorAll('main > details')];
const find = document.getElementById('find');
const variant = document.getElementById('variant');
const FEW_FILES = 20;

const members = set => chips.map((chip, i) => i).filter(i => masks[parseInt(set, 36)] >> BigInt(i) & 1n);
const notesOf = file => (file.querySelector('pre').dataset.n || '').split(' ').filter(Boolean).map(note => note.split('.'));

function add(parent, tag, className, text) {
  const child = parent.appendChild(document.createElement(tag));
  if (className) child.className = className;
  if (text) child.textContent = text;
  return child;
}

function addChips(parent, live, orNone) {
  live.forEach(i => parent.append(' ', chips[i].cloneNode(true)));
  if (orNone && !live.length) add(parent, 'span', 'chip none', 'no variant').before(' ');
}

function addNote(parent, [kind, , column, text, set]) {
  const className = {E: 'error', W: 'warning', B: 'inline'}[kind];
  const note = add(parent, 'div', className);
  if (kind !== 'B') add(note, 'b', '', className + ' ');
  note.append((column > 0 ? 'column ' + column + ': ' : '') + texts[text]);
  addChips(note, members(set), kind === 'B');
}

// Draws an open file: with a bar for each variant, or with the lines of the picked variant alone.
function draw(file) {
  const alone = variant.selectedIndex - 1;
  if (!file.open || file.drawnFor === alone) return;
  file.drawnFor = alone;
  const pre = file.querySelector('pre');
  const lines = pre.textContent.split('\n');
  const notes = notesOf(file).filter(([, , , , set]) => alone < 0 || members(set).includes(alone));
  pre.hidden = true;
  file.querySelector('div')?.remove();
  const box = add(file, 'div');
  notes.filter(note => note[1] === '0').forEach(note => addNote(box, note));
  const table = add(box, 'table', 'code');
  let number = 0;
  for (const [, kind, set, count] of pre.dataset.r.matchAll(/([TBD])([0-9a-z]+)(?:\.(\d+))?/g)) {
    const live = members(set);
    for (let left = count || 1; left > 0; left--) {
      const own = notes.filter(note => note[1] === String(number + 1));
      const text = lines[number++];
      if (alone >= 0 && !own.length && (kind !== 'T' || !live.includes(alone))) continue;
      const row = add(table, 'tr', kind !== 'T' ? 'directive' : live.length ? '' : 'dead');
      row.id = 'f' + files.indexOf(file) + '-' + number;
      add(row, 'th', '', String(number));
      if (alone < 0) chips.forEach((chip, i) => add(row, 'td', live.includes(i) ? 'bar ' + chip.classList[1] : 'bar').title = chip.textContent);
      const cell = add(row, 'td');
      add(cell, 'code', '', text);
      if (kind === 'B') addChips(cell, live, true);
      own.forEach(note => addNote(cell, note));
    }
  }
}

function update() {
  const words = find.value.toLowerCase().split(/\s+/);
  const shown = files.filter(file => !(file.hidden = !words.every(word => file.firstChild.textContent.toLowerCase().includes(word))));
  document.getElementById('count').textContent = shown.length + ' of ' + files.length + ' files';
  if (shown.length <= FEW_FILES) shown.forEach(file => file.open = true);
  shown.forEach(draw);
}

function follow() {
  const link = /^#f(\d+)-\d+$/.exec(location.hash);
  const file = link && files[link[1]];
  if (!file) return;
  file.hidden = false;
  file.open = true;
  draw(file);
  document.querySelector('.target')?.classList.remove('target');
  const row = document.getElementById(location.hash.slice(1)) || file;
  row.classList.add('target');
  row.scrollIntoView({block: 'center'});
}

// An address such as check.html?file=Names&variant=legacy opens the page in that state.
const asked = new URLSearchParams(location.search);
chips.forEach(chip => add(variant, 'option', '', chip.textContent));
variant.selectedIndex = chips.findIndex(chip => chip.textContent === asked.get('variant')) + 1;
find.value = asked.get('file') || '';
for (const file of files) {
  const kinds = notesOf(file).map(note => note[0]);
  file.className = kinds.includes('E') ? 'failed' : kinds.includes('W') ? 'warned' : '';
  file.addEventListener('toggle', () => draw(file));
}
find.addEventListener('input', update);
variant.addEventListener('change', update);
addEventListener('hashchange', follow);
document.querySelector('nav').hidden = false;
update();
follow();
