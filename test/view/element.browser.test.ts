import { HexMap, saveMap } from 'hexscape';
import { expect, onTestFinished, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { differingPixels, pictureOf, spyOn } from '../support/view';
import { ruggedMap } from './maps';

const next = (element, name) =>
  new Promise((resolve) =>
    element.addEventListener(name, (event) => (event.preventDefault(), resolve(event)), { once: true }),
  );

async function addressOf(content) {
  const url = URL.createObjectURL(new Blob([content instanceof HexMap ? await saveMap(content) : content]));
  onTestFinished(() => URL.revokeObjectURL(url));
  return url;
}

function addElement(attributes = '') {
  const holder = document.body.appendChild(document.createElement('div'));
  onTestFinished(() => holder.remove());
  holder.innerHTML = `<hex-map style="width: 160px" quality="low" still ${attributes}></hex-map>`;
  return holder.firstChild;
}

test('a map or an address assigned before the element is defined is shown', async () => {
  const element = Object.assign(addElement(), { map: ruggedMap() });
  const byAddress = Object.assign(addElement(), { src: await addressOf(ruggedMap({ columns: 5 })) });
  await import('hexscape/element');
  await Promise.all([next(element, 'load'), next(byAddress, 'load')]);
  expect(byAddress.map.columns).toBe(5);
  expect(element.view.map).toBe(element.map);
  expect(() => (element.map = 'island.map')).toThrow(/must be a HexMap/);
  element.map = null;
  await expect.poll(() => element.view).toBe(null);
});

test('shows its src, follows its attributes, and tells of clicks', async () => {
  await import('hexscape/element');
  const element = addElement(`src="${await addressOf(ruggedMap({ columns: 5, rows: 5 }))}"`);
  await next(element, 'load');
  const { view } = element;
  const plain = await pictureOf(view);
  expect([element.map.columns, plain.width, plain.height, view.stats().quality]).toEqual([5, 160, 90, 'low']);

  element.setAttribute('time-of-day', '18');
  expect(differingPixels(await pictureOf(view), plain)).toBeGreaterThan(100);
  element.removeAttribute('time-of-day');
  const refusal = next(element, 'error');
  element.setAttribute('quality', 'best');
  expect((await refusal).error.message).toMatch(/quality must be one of/);
  expect(differingPixels(await pictureOf(view), plain)).toBe(0);

  const click = next(element, 'cellclick');
  await userEvent.click(element);
  expect((await click).detail.cell).toEqual({ column: 2, row: 2 });

  for (const columns of [6, 7]) element.src = await addressOf(ruggedMap({ columns }));
  await expect.poll(() => element.view.map.columns, { timeout: 60_000 }).toBe(7);
  expect(element.view).toBe(view);
});

test('keeps its view when moved, frees it when removed, and comes back as it was', async () => {
  await import('hexscape/element');
  const element = Object.assign(addElement(), { map: ruggedMap() });
  await next(element, 'load');
  const { view, map, parentNode } = element;
  view.camera.set({ heading: 77 });
  parentNode.append(element);
  await Promise.resolve();
  expect(element.view).toBe(view);

  element.remove();
  await Promise.resolve();
  await expect(view.settled()).rejects.toMatchObject({ code: 'disposed' });
  parentNode.append(element);
  await next(element, 'load');
  expect([element.view.map, element.view.camera.get().heading]).toEqual([map, 77]);
});

test('says in place, as text, why a file cannot be shown, or a map drawn', async () => {
  await import('hexscape/element');
  const element = addElement(`src="${await addressOf('<img src=x>')}"`);
  const { error } = await next(element, 'error');
  const message = element.shadowRoot.querySelector('[role=alert]');
  expect([error.name, message.textContent, message.children.length]).toEqual(['HexscapeError', error.message, 0]);
  expect(message.checkVisibility()).toBe(true);
  element.map = ruggedMap();
  await next(element, 'load');
  expect(message.checkVisibility()).toBe(false);

  spyOn(GPUCanvasContext.prototype, 'getCurrentTexture').mockImplementation(() => expect.fail('no texture'));
  element.toggleAttribute('grid');
  await next(element, 'error');
  expect([message.textContent, element.view]).toEqual([expect.stringMatching(/could not be drawn: no texture/), null]);
});
