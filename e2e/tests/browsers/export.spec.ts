import { expect } from '@playwright/test';
import { exported } from '../../support/exported';
import { test } from './fixtures';

const app = exported(['apps/gapminder/app.py', '--max-calls', '40']);

for (const form of ['folder', 'folder on a disk', 'file']) {
  test(`the export of the Gapminder demo works as a ${form}`, async ({ person }) => {
    await person.visit(app.urls[form]);
    await person.sees('#trend .gtitle', 'Life expectancy in China');
    await person.click('#metric label', 'GDP per person');
    await person.sees('#trend .gtitle', 'GDP per person in China');
    await expect.poll(person.url).toContain('?metric=gdpPercap');
    await person.visit(await person.url());
    await person.sees('#trend .gtitle', 'GDP per person in China');
    await person.click('.tab', 'Table');
    await person.sees('td[data-dash-column=country][data-dash-row="0"]', 'Norway');
    await person.counts('.weft-export-notice', 0);

    await person.evaluate(() => window.dash_clientside.set_props('year', { value: 1900 }));
    await person.click('.weft-export-notice button', 'Go back');
    await person.counts('.weft-export-notice', 0);
    expect(await person.read('#year [role=slider]', 'ariaValueNow')).toEqual(['2007']);
  });
}
