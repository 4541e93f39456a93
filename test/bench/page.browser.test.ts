import { afterEach, beforeAll, expect, it, vi } from 'vitest';
import html from '../../benchmark.html?raw';
import { saveMap } from '../../src/index';
import { randomMap } from '../support/random-map';

const find = (selector) => document.querySelector(selector);
const textsOf = (selector) => [...document.querySelectorAll(selector)].map(({ textContent }) => textContent);

beforeAll(async () => {
  document.body.append(new DOMParser().parseFromString(html, 'text/html').querySelector('main'));
  await import('../../bench/triangulate/page');
});
afterEach(() => vi.restoreAllMocks());

function start({ workload, file }) {
  for (const box of document.querySelectorAll('[name=workload]')) box.checked = box.value === workload;
  const chosen = new DataTransfer();
  if (file) chosen.items.add(file);
  find('[name=file]').files = chosen.files;
  find('#run').click();
}

async function outcome() {
  await vi.waitUntil(() => !find('#run').disabled, { timeout: 170_000 });
  return find('#status').textContent;
}

it('asks for a workload if there is none', async () => {
  start({});
  expect(await outcome()).toContain('Choose a workload');
});

it('says why a file is no map', async () => {
  start({ file: new File(['Dear diary'], 'notes.txt') });
  expect(await outcome()).toMatch(/map/);
  expect(find('#status').className).toBe('failed');
  expect(find('#download').disabled).toBe(true);
});

it('can be stopped', async () => {
  start({ workload: 'world' });
  expect(find('progress').hidden).toBe(false);
  find('#stop').click();
  expect(await outcome()).toBe('Stopped.');
  expect(find('progress').hidden).toBe(true);
});

it("charts every back end on the visitor's map, names a software GPU as such, and offers the results", async () => {
  const name = '<img src=x>.hexscape';
  start({ file: new File([await saveMap(randomMap({ columns: 4, rows: 3 }))], name) });
  expect(await outcome()).toContain('Finished');
  expect(textsOf('h2')).toContain(`${name}, 4×3`);
  expect(find('#results img')).toBeNull();

  const click = vi.spyOn(HTMLAnchorElement.prototype, 'click').mockImplementation(() => {});
  find('#download').click();
  const { hardware, workloads } = await (await fetch(click.mock.contexts[0].href)).json();
  const [{ results }] = workloads;
  expect(new Set(results.map(({ kind }) => kind))).toEqual(new Set(['plain', 'simd', 'workers', 'compute', 'limit']));
  expect(new Set(results.filter(({ kind }) => kind !== 'limit').map(({ hash }) => hash)).size).toBe(1);
  expect(textsOf('.chart > span:not(.figure)')).toEqual(results.map(({ contender }) => contender));
  const { info } = await navigator.gpu.requestAdapter();
  const labels = [hardware.gpu, ...results.filter(({ kind }) => kind === 'compute').map(({ contender }) => contender)];
  for (const label of labels) expect(label.includes('software'), label).toBe(info.isFallbackAdapter);
});
