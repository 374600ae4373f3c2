/** Liquid takes `a ==` and `a is 1` without a word, and gives them a value that nobody meant. */
import { type Template, toValueSync, TypeGuards, Value } from 'liquidjs';

/** Throws unless each operator has its values, and each value its operator. */
export function checkExpression({ initial }: Value): void {
  let values = 0;
  for (const token of initial.postfix) {
    if (TypeGuards.isOperatorToken(token)) {
      values -= token.operator === 'not' ? 1 : 2;
      if (values < 0) throw new Error(`A value is missing beside "${token.operator}"`);
    }
    values++;
  }
  if (values > 1)
    throw new Error('An operator, such as "==" or "and", is missing between two values');
}

/** Checks the expressions of every tag and output, in every branch. */
export function checkExpressionsIn(templates: Template[]): void {
  for (const template of templates) {
    for (const argument of template.arguments?.() ?? []) {
      if (argument instanceof Value) checkExpression(argument);
    }
    if (template.children) checkExpressionsIn(toValueSync(template.children(false, true)));
  }
}
