import { expect, expectSearch, idle, setProps, test } from '../support/fixtures';

async function expectAlive(page) {
  await page.click('#ping');
  await expect(page.locator('#pong')).toHaveText('pong 1');
  await idle(page);
}

function fault(app, which, message, check) {
  test(`${app}: ${which}`, async ({ page, open, seen }) => {
    await open(`faults.${app}`);
    await setProps(page, 'which', { data: which });
    await expect.poll(() => seen.errors.join('\n')).toMatch(message);
    await check?.(page);
    await expectAlive(page);
    await expect(page.locator('.weft-notice')).toHaveCount(0);
  });
}

const keepsSibling = (page) => expect(page.locator('#slot')).toHaveText('sibling');
fault(
  'deliveries',
  'unknown',
  /Nope "odd" failed to render: Component Nope not found in dash_html/,
  keepsSibling,
);
fault('deliveries', 'library', /Thing "odd" .* not found in no_such_library/, keepsSibling);
fault(
  'deliveries',
  'stray',
  /children of Div "slot" must be .* but one is \{"rows":3\}/,
  keepsSibling,
);
fault('deliveries', 'twins', /Duplicate id "twin": 2 components/, keepsSibling);
fault('deliveries', 'throws', /Div "odd" failed to render/, async (page) => {
  await keepsSibling(page);
  await setProps(page, 'odd', { style: {}, children: 'mended ' });
  await expect(page.locator('#slot')).toHaveText('mended sibling');
});

fault('replies', 'raises', /updating slot.children\nThe server answered HTTP 500/);
fault('replies', 'empty', /updating slot.children\nThe server's reply is empty/);
fault('replies', 'html', /updating slot.children\nThe server's reply is not JSON: <p>oops/);
fault('replies', 'list', /updating slot.children\nThe reply is not an object/);
fault('replies', 'shape', /updating slot.children\nThe reply does not hold props by id/);

fault(
  'results',
  'scalar',
  /slot.children, other.children via clientside.*\nIt must return a list of 2, one for each Output, not 5/,
);
fault(
  'results',
  'throws',
  /slot.children, other.children via clientside.*\nnothing is not defined/,
);
fault('results', 'patch', /A Patch for Div "slot" failed/, (page) =>
  expect(page.locator('#other')).toHaveText('written'),
);

test('a layout that is no component', async ({ page, open, seen }) => {
  await open('faults.not_a_layout');
  await expect(page.locator('._dash-error')).toHaveText('Error loading layout');
  expect(seen.errors.join()).toContain('The layout must be a component or a list, not {"rows":3}');
});

test('a layout past the limit of depth', async ({ page, open, seen }) => {
  await open('faults.deliveries');
  await page.evaluate(() => {
    let children = 'floor';
    for (let i = 0; i < 5000; i++)
      children = { namespace: 'dash_html_components', type: 'Div', props: { children } };
    window.dash_clientside.set_props('slot', { children });
  });
  await expect
    .poll(() => seen.errors)
    .toEqual(['A Div is nested 400 deep, the limit. Its children are left out.']);
  await expectAlive(page);
});

test('a component that throws on new props keeps the last ones that worked', async ({
  page,
  open,
}) => {
  await open('faults.deliveries');
  await setProps(page, 'slot', { children: 'good' });
  await expect(page.locator('#slot')).toHaveText('good');
  await setProps(page, 'slot', { children: 'bad', style: 'not a dict' });
  await expectAlive(page);
  await expect(page.locator('#slot')).toHaveText('good');
});

test('odd ids are ordinary ids', async ({ page, open, seen, fresh }) => {
  await open('faults.odd_ids');
  const boxes = page.locator('input');
  for (let i = 0; i < 6; i++) await boxes.nth(i).fill(`${i}`);
  await expect(page.locator('p')).toHaveText("('0', '1', '2', '3', '5')");
  await page.click('#go');
  await expect(boxes.nth(0)).toHaveAttribute('placeholder', 'proto');
  await expect(boxes.nth(4)).toHaveAttribute('placeholder', 'dotted');
  await expectSearch(
    page,
    '?__proto_%5F=0&constructor=1&say%20%22hi%22=2&it%27s=3&a.b=4&file:a.b...%C3%A9=5',
  );
  const other = await fresh(page.url());
  expect(
    await other.locator('input').evaluateAll((all) => all.map((box) => box.value).join('')),
  ).toBe('012345');
  expect(seen.errors).toEqual([]);
});
