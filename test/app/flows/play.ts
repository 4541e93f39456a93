import { expect, test } from 'vitest';
import { eventually } from '../editor';

export function playTests(editor) {
  test('a unit is placed, shown its way in turns, and moved; what it saw is saved', async () => {
    const { tab } = editor;
    const units = () => tab.page.evaluate(() => view.map.units.map(({ column, row }) => [column, row]));
    const explored = () => tab.where(({ explored }) => explored);
    const advised = (text) => eventually(() => tab.text('.tool-panel [role=status]')).toBe(text);
    const unveiled = () =>
      tab.page.evaluate(() => {
        const [, veil] = document.querySelectorAll('.minimap canvas');
        if (!veil) return 'no veil';
        const { data, width, height } = veil.getContext('2d').getImageData(0, 0, veil.width, veil.height);
        const cells = Array.from({ length: width * height }, (_, at) => [at % width, Math.floor(at / width)]);
        return cells.filter(([column, row]) => data[4 * ((height - 1 - row) * width + column) + 3] === 0);
      });
    await tab.newMeadow();
    await tab.apply({ type: 'set', column: 10, row: 2, elevation: 0 });
    await tab.rename('Campaign');
    await tab.choose('Play');

    await tab.drag([10, 2]);
    await eventually(() => tab.text('.hint')).toBe("Units can't stand in water");
    expect(await unveiled()).toBe('no veil');
    await tab.drag([7, 7]);
    expect(await units()).toEqual([[7, 7]]);
    await eventually(explored).toHaveLength(37);

    // Open ground costs 5 a step, and a turn has 24.
    await tab.hover([16, 7]);
    await advised('9 steps in 3 turns.');
    expect(await tab.text('.inspector')).toBe('');
    await eventually(async () => (await tab.text('.hexscape-label')).split('\n').sort()).toEqual(['1', '2', '3']);
    await tab.drag([16, 7]);
    expect(await units()).toEqual([[16, 7]]);
    await eventually(explored).toContainEqual([19, 7]);

    await tab.click('Add unit');
    await tab.drag([14, 9]);
    await tab.drag([16, 7]);
    await tab.keys('Delete');
    await advised('1 unit. Choose one to move it.');
    const before = [await units(), await explored()];
    expect(before[0]).toEqual([[14, 9]]);
    await eventually(unveiled).toEqual(await explored());

    await tab.opening(() => tab.menu('Showcase island'));
    await tab.click('Library');
    await tab.opening(() => tab.page.getByText('Campaign', { exact: true }).click());
    expect([await units(), await explored()]).toEqual(before);

    await tab.keys('p');
    await tab.click('Forget what was explored');
    await eventually(explored).toHaveLength(37);
    await eventually(unveiled).toEqual(await explored());
  });
}
