import { parseAst } from 'rolldown/parseAst';
import { Visitor } from 'rolldown/utils';

/**
 * In Node 20, `{ ...a, b }` clones `a` and then makes new hidden classes for `b` at every run, which
 * takes twenty times as long as building the object afresh. With an empty spread ahead it is built
 * afresh, and means the same.
 */
export const quickSpreads = {
  name: 'quick-spreads',
  // Last of all, since the bundler drops a spread that does nothing.
  generateBundle(_options, files) {
    for (const file of Object.values(files)) if (file.type === 'chunk') file.code = mend(file.code);
  },
};

function mend(code) {
  const cuts = [0];
  new Visitor({
    ObjectExpression({ properties: [first, second] }) {
      if (second && first.type === 'SpreadElement') cuts.push(first.start);
    },
  }).visit(parseAst(code));
  cuts.sort((a, b) => a - b);
  return cuts.map((from, i) => code.slice(from, cuts[i + 1])).join('...undefined, ');
}
