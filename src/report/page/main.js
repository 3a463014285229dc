// The saved page: one program, whose data it holds.

const data = JSON.parse(byId('data').textContent);

function setUpHeader() {
  document.title = `${data.name} – whilec explorer`;
  byId('name').textContent = data.name;
  byId('settings').textContent = `whilec ${data.optimised ? '-O2' : '-O0'} for ${data.target}`;
  const hint = byId('status').textContent;
  document.addEventListener('line-selected', ({detail: line}) => {
    byId('status').textContent = line ? describeLine(data, line) : hint;
  });
}

setUpHeader();
setUpTheme();
showSource(new View('source'), data.source);
for (const draw of setUpExplorer()(data)) draw();
