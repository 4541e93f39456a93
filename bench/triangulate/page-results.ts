// Shows a report as charts and tables.
import { type Report, type WorkloadReport, cellsPerSecond } from './report';
import { type Table, describeHardware, short, tablesOf } from './tables';

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Hidden from screen readers, since the table below it has the same figures. */
function chart({ results }: WorkloadReport): HTMLElement {
  const fastest = Math.max(...results.map(cellsPerSecond));
  const rows = results.flatMap((result) => {
    const bar = element('div', { className: `bar ${result.kind}` });
    bar.style.width = `${(100 * cellsPerSecond(result)) / fastest}%`;
    const figure = element('span', { className: 'figure' }, `${short(cellsPerSecond(result))} cells/s`);
    return [element('span', {}, result.contender), bar, figure];
  });
  return element('div', { className: 'chart', ariaHidden: 'true' }, ...rows);
}

function section({ title, rows: [heading, ...rows], workload }: Table): HTMLElement {
  const headings = heading.map((text) => (text ? element('th', { scope: 'col' }, text) : element('td', {})));
  const lines = rows.map(([name, ...figures]) =>
    element('tr', {}, element('th', { scope: 'row' }, name), ...figures.map((text) => element('td', {}, text))),
  );
  const table = element('table', {}, element('tr', {}, ...headings), ...lines);
  const scroller = element('div', { className: 'scroller', tabIndex: 0, role: 'group', ariaLabel: title }, table);
  return element('section', {}, element('h2', {}, title), ...(workload ? [chart(workload)] : []), scroller);
}

export function showReport(parent: HTMLElement, report: Report): void {
  const facts = [...describeHardware(report), ...report.notes].map((line) => element('p', {}, line));
  const machine = element('section', {}, element('h2', {}, 'This machine'), ...facts);
  parent.replaceChildren(...tablesOf(report).map(section), machine);
}
