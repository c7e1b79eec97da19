// A cell names the templates of its family and its reason; each is in the page once.
const dialog = document.querySelector('dialog');
document.addEventListener('click', event => {
  const cell = event.target.closest('td button');
  if (event.target === dialog) dialog.close();
  if (!cell) return;
  dialog.querySelector('h3').textContent = cell.title;
  dialog.querySelector('div').replaceChildren(
    ...cell.dataset.facts.split(' ').filter(Boolean).map(id => document.getElementById(id).content.cloneNode(true)));
  dialog.showModal();
});
