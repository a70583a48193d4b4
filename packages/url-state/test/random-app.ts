import { box, button, callback, div, make, NO_UPDATE, patch, radio, store } from './page';

const CHOICES = ['a', 'b', 'c'];
const PAGES = ['/', '/two', '/three'];

function hash(value) {
  let sum = 0x811c9dc5;
  for (const char of JSON.stringify(value)) sum = Math.imul(sum ^ char.charCodeAt(0), 0x01000193);
  return (sum ^ (sum >>> 15)) >>> 0;
}

/** The same seed gives the same app. `story` says what it is, for a failure. */
export function randomApp(seed) {
  let drawn = 0;
  const below = (n) => hash([seed, drawn++]) % n;
  const chance = (percent) => below(100) < percent;
  const some = (list, n) => [...new Set(Array.from({ length: n }, () => list[below(list.length)]))];
  const callbacks = [];
  const story = [];
  const layout = [];
  /** What a new callback may read. Each comes after all that it can depend on, so there is no cycle. */
  const readable = [];

  const filled = new Set();

  const add = (output, sources, result, inputs = some(sources, 1 + below(2))) => {
    const state = some(sources, chance(35) ? 1 : 0).filter(
      (one) => !inputs.includes(one) && !filled.has(one),
    );
    // Whether it runs, and what State it reads, must not turn on which reply comes first.
    const races = (one) => filled.has(one) && one[0] === 's' && output[0] !== 's';
    const later = chance(30) && !inputs.some(races);
    filled.add(output);
    const declines = chance(15);
    const reset = chance(30) && inputs.find((input) => input.endsWith('n_clicks'))?.split('.')[0];
    const gathers = !result && chance(12);
    const run = (values, trigger) => {
      const sum = hash([output, values]);
      if (declines && sum % 3 === 0) return NO_UPDATE;
      if (result) return [result(sum)];
      return [reset && trigger === reset ? null : `${sum % 997}`];
    };
    const own = gathers ? [output.split('@')[0]] : [];
    callbacks.push(
      callback([output], inputs, [...state, ...own], run, { prevent_initial_call: later }),
    );
    story.push(
      JSON.stringify({ output, inputs, state: [...state, ...own], later, declines, reset }),
    );
  };

  /** Some controls and buttons, with callbacks among them and from `outer`. */
  const part = (name, size, outer, shared) => {
    const children = [radio(`${name}c`), button(`${name}b`)];
    const own = [`${name}c.value`, `${name}b.n_clicks`];
    for (let i = 0; i < size; i++) {
      const id = `${name}${i}`;
      const kind = below(10);
      const sources = [...outer, ...own];
      if (kind < 2) {
        children.push(radio(id));
        own.push(`${id}.value`);
      } else if (kind < 4) {
        children.push(radio(id));
        add(`${id}.value`, sources, (sum) => CHOICES[sum % 3]);
        own.push(`${id}.value`);
      } else if (kind < 6) {
        children.push(store(id));
        add(`${id}.data`, sources);
        own.push(`${id}.data`);
      } else {
        children.push(div(id));
        add(`${id}.children`, sources);
      }
    }
    children.push(div(`${name}out`));
    add(`${name}out.children`, [...outer, ...own]);
    if (shared) add(`${shared}.data`, own);
    return { children, own };
  };

  const shell = part('s', 1 + below(5), []);
  layout.push(...shell.children);
  readable.push(...shell.own);

  if (chance(40)) {
    const inputs = some(readable, 1 + below(2));
    // What is drawn anew by a change would race with a callback that the same change triggers.
    const isIndirect = inputs.some((one) => filled.has(one));
    const others = readable.filter(
      (one) => !isIndirect && !inputs.includes(one) && !filled.has(one),
    );
    const late = part('l', below(3), others);
    layout.push(div('late'));
    add('late.children', readable, (sum) => (sum % 3 ? late.children : null), inputs);
  }
  if (chance(35)) {
    const each = (type, index) => ({ type, index });
    const rowOf = (index) =>
      div(each('row', index), [
        box(each('box', index)),
        div(each('echo', index)),
        button(each('drop', index)),
      ]);
    layout.push(button('add'), div('rows', []), div('all'));
    const edit = ([clicks, drops, ids], trigger) => {
      if (trigger === 'add') return [patch('Append', [], rowOf(clicks))];
      const at = ids.findIndex(({ index }) => index === JSON.parse(trigger ?? '{}').index);
      return drops[at] ? [patch('Delete', [at])] : NO_UPDATE;
    };
    callbacks.push(
      callback(
        ['rows.children'],
        ['add.n_clicks', [each('drop', ['ALL']), 'n_clicks']],
        [[each('row', ['ALL']), 'id']],
        edit,
        { prevent_initial_call: true },
      ),
      callback(['all.children'], [[each('box', ['ALL']), 'value']], [], ([all]) => [all.join()]),
      callback(
        [[each('echo', ['MATCH']), 'children']],
        [[each('box', ['MATCH']), 'value']],
        [],
        (values) => values,
      ),
    );
    story.push('rows');
  }
  const hasPages = chance(35);
  if (hasPages) {
    const pages = [
      part('p', below(2), [], 'basket'),
      part('q', below(3), ['basket.data']),
      part('r', 0, readable),
    ];
    layout.push(make('Location', 'url'), store('basket'), div('page'));
    callbacks.push(
      callback(['page.children'], ['url.pathname'], [], ([path]) => [
        pages[PAGES.indexOf(path)].children,
      ]),
    );
    story.push('pages');
  }
  return { layout: div('root', layout), callbacks, hasPages, story: story.join('\n') };
}

/** Does one of the things that the page offers now, and says which. */
export async function act(page, [which, choice]) {
  const nodes = [...page.engine.tree.ids.byKey.values()].filter(({ component }) =>
    /^(RadioItems|Input|Button)$/.test(component.type),
  );
  const node = nodes[which % (nodes.length + (page.app.hasPages ? 3 : 0))];
  if (!node) await page.follow(PAGES[choice]);
  else if (node.component.type === 'Button') await page.press(node.id);
  else await page.set(node.id, CHOICES[choice]);
  return node ? `${node.key} ${node.props.value ?? ''}` : PAGES[choice];
}
