import { expect, holdReplies, idle, propOf, setProps, test } from '../support/fixtures';
import { startPython } from '../support/process.mjs';

test('one edit among 10,000 components renders only what changed', async ({ page, open }) => {
  await page.route(/_dash-layout/, async (route) => {
    await page.waitForFunction(() => window.dash_html_components);
    await page.evaluate(() => {
      window.renders = [];
      const counted = Object.entries(window.dash_html_components).map(([name, render]) => [
        name,
        (props) => window.renders.push(props.id ?? name) && render(props),
      ]);
      window.dash_html_components = Object.fromEntries(counted);
    });
    await route.continue();
  });
  const rendered = () => page.evaluate(() => window.renders.splice(0));
  await open('drawing.large');
  expect(await rendered()).toHaveLength(10_003);
  await setProps(page, 'cell-7', { children: 'set' });
  await idle(page);
  expect(await rendered()).toEqual(['cell-7']);
  await page.click('#edit');
  await expect(page.locator('#cell-1234')).toHaveText('edit 1');
  expect(await rendered()).toEqual(['edit', 'cell-1234']);
  await page.click('#append');
  await expect(page.locator('#new')).toHaveText('new');
  expect(await rendered()).toEqual(['append', 'rows', 'Div', 'new']);
});

test('dcc, DataTable, components as props and loading state', async ({ page, open, seen }) => {
  await open('drawing.gallery');
  await expect(page.locator('#rows')).toHaveText("([{'a': 2}, {'a': 1}],)");
  await page.click('.column-header--sort');
  await expect(page.locator('#rows')).toHaveText("([{'a': 1}, {'a': 2}],)");

  const release = await holdReplies(page);
  await page.click('#go');
  await expect(page.locator('#slow')).toHaveAttribute('data-dash-is-loading', 'true');
  await expect(page.locator('.dash-spinner')).toBeVisible();
  await expect(page.locator('#two')).toHaveAttribute('data-dash-is-loading', 'true');
  await expect(page.locator('._dash-loading-callback')).toHaveCount(1);
  release();
  await expect(page.locator('#in-label')).toHaveText('Uno');
  await expect(page.locator('#in-option')).toHaveText('Bolder');
  await expect(
    page.locator('.dash-spinner, [data-dash-is-loading=true], ._dash-loading-callback'),
  ).toHaveCount(0);

  await page.getByText('Dos').click();
  await expect(page.locator('#graph .point')).toHaveCount(2);
  page.once('dialog', (dialog) => dialog.accept());
  await page.click('#ask');
  await expect(page.locator('#stored')).toHaveText("({'k': 1}, 1)");
  expect(seen.errors).toEqual([]);
});

test('typing in the middle of a text keeps the caret', async ({ page, open }) => {
  await open('drawing.gallery');
  await page.locator('#box').press('End');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('bc');
  await expect.poll(() => propOf(page, 'box')).toBe('abcd');
});

for (const renderer of ['stock', 'weft']) {
  test(`what an effect sets is drawn before the next key, on ${renderer}`, async ({
    page,
    open,
  }) => {
    await open('drawing.number', '', renderer);
    await page.locator('#number').press('1');
    await idle(page);
    // The browser may deliver keys ahead of any task that is waiting.
    await page.evaluate(async () => {
      for (const key of '23') {
        document.execCommand('insertText', false, key);
        for (let i = 0; i < 20; i++) await null;
      }
    });
    await idle(page);
    await expect(page.locator('#number')).toHaveValue('123');
    await expect(page.locator('#heard')).toHaveText('(None,)');
  });
}

test('a component that is delivered again keeps its instance, unless it is remounted', async ({
  page,
  open,
}) => {
  await open('drawing.instances');
  const survives = async (button) => {
    const before = await page.locator('#box').elementHandle();
    await page.click(`#${button}`);
    await expect(page.locator('#box')).toHaveValue(button);
    return before.evaluate((box) => box.isConnected);
  };
  expect([await survives('again'), await survives('move'), await survives('remount')]).toEqual([
    true,
    true,
    false,
  ]);
});

test('persistence reads and writes what stock does', async ({ page, open, seen }) => {
  await open('drawing.persisted', '', 'stock');
  await page.fill('#top', 'by stock');
  await expect(page.locator('#heard')).toContainText('by stock');
  seen.requests.length = 0;
  await open('drawing.persisted');
  expect(seen.requests.find(({ output }) => output === 'heard.children').inputs[0].value).toBe(
    'by stock',
  );
  await page.fill('#inner', 'by Weft');
  await page.click('#again');
  await idle(page);
  await expect(page.locator('#inner')).toHaveValue('by Weft');
  expect(await page.evaluate(() => localStorage['_dash_persistence.inner.value.true'])).toBe(
    '["by Weft","b"]',
  );
  await open('drawing.persisted', '', 'stock');
  await expect(page.locator('#inner')).toHaveValue('by Weft');
  await open('drawing.persisted');
  await page.click('#other');
  await expect(page.locator('#inner')).toHaveValue('c');
});

test('undo and redo, with a history of 100 steps', async ({ page, open }) => {
  await open('drawing.undo');
  await page.evaluate(() => {
    for (let i = 1; i <= 120; i++) window.dash_clientside.set_props('box', { value: `${i}` });
  });
  const undo = page.getByRole('button', { name: 'undo' });
  await undo.evaluate((button) => {
    for (let i = 0; i < 110; i++) button.click();
  });
  await expect(page.locator('#heard')).toHaveText('[20]');
  await expect(undo).toHaveCount(0);
  await page.getByRole('button', { name: 'redo' }).press('Enter');
  await expect(page.locator('#heard')).toHaveText('[21]');
});

test('update_title gives way to a title that the app sets meanwhile', async ({ page, open }) => {
  await open('drawing.undo');
  await expect(page).toHaveTitle('Calm');
  const release = await holdReplies(page);
  await page.fill('#box', 'x');
  await expect(page).toHaveTitle('Working');
  await page.evaluate(() => Object.assign(document, { title: 'Own' }).title);
  await expect(page).toHaveTitle('Working');
  release();
  await expect(page).toHaveTitle('Own');
});

test('renderer hooks are called as on stock', async ({ page, open }) => {
  const logs = [];
  for (const renderer of ['stock', 'weft']) {
    await open('drawing.hooks', '', renderer);
    await expect(page.locator('#top')).toHaveAttribute('title', 'edited');
    logs.push(await page.evaluate(() => window.log));
  }
  expect(logs[1]).toEqual(logs[0]);
  expect(logs[1].at(-1)).toBe("resolved heard.children ('edited',)");
});

test('CSRF, one JWT refresh for two requests, and a strict Content-Security-Policy', async ({
  page,
  open,
  seen,
}) => {
  await open('drawing.guarded');
  await expect(page.locator('#a, #b, #c')).toHaveText(['Bearer t1', 'Bearer t1', 'Bearer t1!']);
  expect(seen.errors.filter((text) => !text.includes('401'))).toEqual([]);
});

test('a large request is compressed', async ({ page, open }) => {
  const [request] = await Promise.all([
    page.waitForRequest(/_dash-update/),
    open('drawing.compressed'),
  ]);
  expect(request.headers()['content-encoding']).toBe('gzip');
  await expect(page.locator('#size')).toHaveText('20000');
});

test('`running` on a pattern that matches nothing does nothing', async ({ page, open, seen }) => {
  await open('drawing.running_on_nothing');
  await expect(page.locator('#done')).toHaveText('done');
  expect(seen.errors).toEqual([]);
});

test('a callback may be defined while the page is open', async ({ page, open }) => {
  await open('drawing.late_callbacks');
  const [reply] = await Promise.all([
    page.waitForResponse(/_dash-dependencies/),
    page.click('#go'),
  ]);
  await reply.finished();
  await idle(page);
  await page.click('#use');
  await expect(page.locator('#heard')).toHaveText('(1,)');
});

test('a plain page loads the renderer, and no other script of Weft', async ({ page, open }) => {
  await open('drawing.gallery');
  const names = await page.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => name),
  );
  const own = names.filter((name) => /dash_weft|dash_renderer/.test(name));
  expect(own.map((name) => name.split('/').at(-1).split('.')[0])).toEqual(['weft_dash_renderer']);
});

test('a long list keeps its order, and its elements while others come and go', async ({
  page,
  open,
  seen,
}) => {
  await open('drawing.long_list');
  const edit = async (operation) => {
    const before = await page.evaluateHandle(() => [
      ...document.querySelectorAll('#list p, #list input'),
    ]);
    const wanted = await page.evaluate((code) => {
      const row = (id) => ({
        namespace: 'dash_html_components',
        type: 'P',
        props: { id, children: id },
      });
      const list = [...window.dash_component_api.getLayout('list').props.children];
      new Function('list', 'row', code)(list, row);
      window.dash_clientside.set_props('list', { children: list });
      return list.map(({ props }) => props?.children?.props?.id ?? props?.id).filter(Boolean);
    }, operation);
    const ids = (elements) => elements.map(({ id }) => id);
    await expect.poll(() => page.locator('#list p, #list input').evaluateAll(ids)).toEqual(wanted);
    const gone = await before.evaluate((all) =>
      all.filter((old) => !old.isConnected).map(({ id }) => id),
    );
    return gone.filter((id) => wanted.includes(id));
  };
  for (const operation of [
    "list.unshift(row('first'))",
    "list.splice(320, 0, ...Array.from({ length: 300 }, (_, i) => row('mid' + i)))",
    "list.push(...Array.from({ length: 300 }, (_, i) => row('end' + i)))",
    'list.splice(100, 250)',
    'list.splice(-700)',
  ]) {
    expect(await edit(operation)).toEqual([]);
  }
  await open('drawing.long_list');
  for (const operation of [
    'list.reverse()',
    'list.sort((a, b) => String(a.props?.id).localeCompare(b.props?.id))',
  ]) {
    expect((await edit(operation)).filter((id) => !id.startsWith('row'))).toEqual([]);
  }
  expect(seen.errors).toEqual([]);
});

test('a component library may arrive with a reply', async ({ page, keep, seen }) => {
  await page.goto((await keep(startPython(['e2e/apps/late_library.py']))).url);
  expect(await page.evaluate(() => 'dash_bootstrap_components' in window)).toBe(false);
  await page.click('#go');
  await expect(page.locator('.badge')).toHaveText('late');
  expect(seen.errors).toEqual([]);
});

test('a component that fails, and sets props as it is put back, does not freeze the page', async ({
  page,
  open,
  seen,
}) => {
  await open('drawing.table');
  await expect(page.locator('td.dash-cell')).toHaveText('1');
  await setProps(page, 'table', { data: [{ a: 2 }], selected_cells: null });
  await expect.poll(() => seen.errors.join()).toContain('DataTable "table" failed to render');
  await page.fill('#box', 'alive');
  await idle(page);
  await expect(page.locator('td.dash-cell')).toHaveText('1');
  expect(seen.errors.filter((text) => text.includes('failed to render')).length).toBeLessThan(4);
  await setProps(page, 'table', { selected_cells: [] });
  await expect(page.locator('td.dash-cell')).toHaveText('2');
});

/** Writes to the component `steps` below the one with this id, by its path. */
const setBelow = (page, id, steps, props) =>
  page.evaluate(
    ([top, indices, values]) => {
      const below = indices.flatMap((index) => ['props', 'children', index ?? []].flat());
      window.dash_clientside.set_props(
        [...window.store.getState().paths.strs[top], ...below],
        values,
      );
    },
    [id, steps, props],
  );

for (const [name, count] of [
  ['short', 2],
  ['long', 400],
]) {
  test(`html with no id is written by its path, and fails alone, in a ${name} list`, async ({
    page,
    open,
    seen,
  }) => {
    await open('drawing.nameless');
    const list = `${name}-list`;
    const box = await page.locator(`#${name}`).elementHandle();
    const first = await page.locator(`#${list} p`).first().elementHandle();
    await setBelow(page, list, [0, null], { children: 'written' });
    await setBelow(page, list, [count, null], { title: 'around' });
    await expect(page.locator(`#${list} p`).first()).toHaveText('written');
    await expect(page.getByTitle('around').locator('input')).toHaveCount(1);
    expect(await first.evaluate((p) => p.isConnected)).toBe(true);
    await setBelow(page, list, [0], { key: 'other' });
    await expect.poll(() => first.evaluate((p) => p.isConnected)).toBe(false);

    await setBelow(page, list, [0, null], { style: 'color: red' });
    await expect(page.locator(`#${list} b`)).toHaveCount(count - 1);
    expect(await box.evaluate((input) => input.isConnected)).toBe(true);
    await setBelow(page, list, [0, null], { style: {} });
    // Only the browser knows that this one is wrong.
    await setBelow(page, list, [1, null], { style: { length: 1 } });
    await expect(page.locator(`#${list} p`).nth(1)).toHaveText('');
    await expect(page.locator(`#${list} b`)).toHaveCount(count - 1);
    await expect(page.locator(`#${list} p`)).toHaveCount(count);
    await expect(page.locator(`#${name}`)).toBeVisible();
    const reports = seen.errors.flatMap((text) => /^.* failed to render/.exec(text) ?? []);
    expect(reports).toEqual(Array(2).fill(`B inside "${list}" failed to render`));

    await setBelow(page, list, [1, null], { style: {} });
    await expect(page.locator(`#${list} b`)).toHaveCount(count);
  });
}

test("an app's own html component may use hooks", async ({ page, open, seen }) => {
  await page.route(/_dash-layout/, async (route) => {
    await page.waitForFunction(() => window.dash_html_components);
    await page.evaluate(() => {
      const B = ({ children }) =>
        window.React.createElement('b', null, window.React.useState(`own ${children}`)[0]);
      window.dash_html_components = { ...window.dash_html_components, B };
    });
    await route.continue();
  });
  await open('drawing.nameless');
  await expect(page.locator('#short-list b')).toHaveText(['own short 0', 'own short 1']);
  expect(seen.errors).toEqual([]);
});
