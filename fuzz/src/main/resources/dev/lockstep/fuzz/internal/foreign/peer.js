// Answers the fuzzer's searches. A request is one line, "flags:pattern;from:text;from:text...", with
// each string as decimal UTF-16 units. The reply has a line for each text and then "# end". A line
// is "refused", "none", "failed", or the start and end of each group, with -1 for one that is unset.
const string = (units) => (units ? units.split(' ') : []).map((u) => String.fromCharCode(u)).join('');

function search(regex, from, text) {
  regex.lastIndex = from;
  const match = regex.exec(text);
  return match ? Array.from(match.indices, (span) => (span ?? [-1, -1]).join(' ')).join(' ') : 'none';
}

function attempt(action, otherwise) {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

require('readline').createInterface({ input: process.stdin }).on('line', (request) => {
  const [[flags, pattern], ...queries] = request.split(';').map((part) => part.split(':'));
  const regex = attempt(() => new RegExp(string(pattern), flags + 'dg'), null);
  const lines = queries.map(([from, text]) =>
    regex ? attempt(() => search(regex, Number(from), string(text)), 'failed') : 'refused');
  process.stdout.write(lines.join('\n') + '\n# end\n');
});
