import { pointerTo } from '../faults';
import { refuse } from './errors';
import { templateLimits } from './limits';
import { at, type Context } from './liquid';
import type { Entry, Node } from './tree';

/**
 * Turns a template's tree into plain JSON, and remembers where each part was written. With no
 * context it gives the outline: every loop once, both sides of every condition, and sample text.
 */
export class Expansion {
  readonly value: unknown;
  private readonly places = new Map<string, string>();
  private steps = 0;

  constructor(
    root: Node,
    private readonly context?: Context,
  ) {
    this.value = this.expand(root, '');
  }

  /** The place in the template that made the value at `pointer`. */
  placeOf(pointer: string): string {
    for (let end = pointer.length; end > 0; end = pointer.lastIndexOf('/', end - 1)) {
      const place = this.places.get(pointer.slice(0, end));
      if (place !== undefined) return place + pointer.slice(end);
    }
    return pointer;
  }

  private expand(node: Node, pointer: string): unknown {
    switch (node.kind) {
      case 'literal':
        this.spend(node, typeof node.value === 'string' ? node.value.length : 1);
        return node.value;
      case 'text':
        return this.context ? node.render(this.context) : 'text';
      case 'object':
        return Object.fromEntries(
          node.fields.map(([name, field]) => [
            name,
            this.expand(field, pointer + pointerTo([name])),
          ]),
        );
      case 'list': {
        const values: unknown[] = [];
        this.fill(values, node.entries, pointer);
        return values;
      }
    }
  }

  private fill(values: unknown[], entries: Entry[], list: string): void {
    const { context } = this;
    for (const entry of entries) {
      this.step(entry);
      if (entry.kind === 'if') {
        const holds = context && entry.holds(context);
        if (holds !== false) this.fill(values, entry.yes, list);
        if (holds !== true) this.fill(values, entry.no, list);
      } else if (entry.kind === 'for') {
        this.repeat(entry, () => this.fill(values, entry.each, list));
      } else {
        const pointer = `${list}/${values.length}`;
        this.places.set(pointer, entry.place);
        values.push(this.expand(entry, pointer));
      }
    }
  }

  private repeat(loop: Extract<Entry, { kind: 'for' }>, body: () => void): void {
    const { context } = this;
    if (!context) return body();
    const items = loop.list(context) ?? [];
    if (!Array.isArray(items)) refuse('invalid-template', `${loop.place}/for`, 'This is no list.');
    const { length } = items;
    items.forEach((item: unknown, index0) => {
      this.step(loop);
      const index = index0 + 1;
      const forloop = { index, index0, length, first: index === 1, last: index === length };
      context.push({ __proto__: null, [loop.name]: item, forloop });
      body();
      context.pop();
    });
  }

  private step(entry: Entry): void {
    const { steps } = templateLimits;
    if (++this.steps > steps) {
      refuse('template-limit', entry.place, `Rendering may take ${steps} steps.`);
    }
    this.spend(entry, 1);
  }

  private spend({ place }: Entry, output: number): void {
    at(place, () => {
      this.context?.renderLimit.check(performance.now());
      this.context?.memoryLimit.use(output);
    });
  }
}
