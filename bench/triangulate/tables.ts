// A report as tables of text, which the command line prints and the page shows.
import { SIMD, workersName } from './contenders';
import { COPY } from './limit';
import { type Report, type Result, type Timing, type WorkloadReport, cellsPerSecond } from './report';

export interface Table {
  title: string;
  /** The first row is the heading. */
  rows: string[][];
  /** The workload that it is about, if it is about one. */
  workload?: WorkloadReport;
}

const UNITS = ['', ' k', ' M', ' G'];

/** To three digits. */
export function short(value: number): string {
  const rounded = Number(value.toPrecision(3));
  const power = Math.min(Math.max(Math.floor(Math.log10(rounded) / 3), 0), UNITS.length - 1);
  return (rounded / 1000 ** power).toPrecision(3) + UNITS[power];
}

const whole = (value: number) => Math.round(value).toLocaleString('en');
const milliseconds = (value?: number) =>
  value === undefined ? '' : `${value < 100 ? value.toPrecision(3) : whole(value)} ms`;
const spreadOf = ({ spread, runs }: Timing) => `±${(100 * spread).toFixed(1)}% of ${runs}`;

function workloadTable(workload: WorkloadReport): Table {
  const { name, columns, rows, results } = workload;
  const perSecond = (result: Result, field: 'cells' | 'triangles' | 'bytes') =>
    short((1000 * result[field]) / result.medianMs);
  const heading = ['', 'cells/s', 'triangles/s', 'bytes/s', 'bytes/cell', 'median', 'spread', 'first chunk', 'hash'];
  const lines = results.map((result) => [
    result.contender + (result.cells < columns * rows ? `, ${whole(result.cells)} cells` : ''),
    ...(['cells', 'triangles', 'bytes'] as const).map((field) => perSecond(result, field)),
    whole(result.bytes / result.cells),
    milliseconds(result.medianMs),
    spreadOf(result),
    milliseconds(result.firstChunkMs),
    result.hash ?? '',
  ]);
  return { title: `${name}, ${columns}×${rows}`, rows: [heading, ...lines], workload };
}

function strokeTable(stroke: NonNullable<Report['stroke']>): Table {
  const lines = stroke.map((result) => [
    result.contender,
    milliseconds(result.medianMs),
    spreadOf(result),
    milliseconds(result.slowestMs),
    result.hash,
  ]);
  return { title: 'A brush stroke, from edit to mesh', rows: [['', 'median', 'spread', 'slowest', 'hash'], ...lines] };
}

/** Ratios taken in one run carry over to other machines better than speeds do. */
function ratiosOf({ name, results }: WorkloadReport): string[][] {
  const named = (contender: string) => results.find((result) => result.contender === contender);
  const ratio = (label: string, over?: Result, under?: Result) =>
    over && under ? [[`${name}: ${label}`, short(cellsPerSecond(over) / cellsPerSecond(under))]] : [];
  const outside = results.find(({ kind }) => kind === 'outside');
  return [
    ...ratio(`SIMD ÷ ${outside?.contender}`, named(SIMD), outside),
    ...ratio(
      'SIMD ÷ the plain loop',
      named(SIMD),
      results.find(({ kind }) => kind === 'plain'),
    ),
    ...ratio("SIMD's time ÷ the copy's", named(COPY), named(SIMD)),
    ...ratio('two workers ÷ one', named(workersName(2)), named(workersName(1))),
  ];
}

function summaryTable({ workloads, scale, garbage, startup }: Report): Table {
  const rows = [['', 'figure'], ...workloads.flatMap(ratiosOf)];
  if (scale) {
    const [small, large] = scale;
    const each = [large, small].map(
      (world) => `${whole(world.nanosecondsPerCell)} ns for ${whole(world.bytesPerCell)} B`,
    );
    const label = `time a cell on ${large.side}² ÷ on ${small.side}² (${each.join(', ')})`;
    rows.push([label, short(large.nanosecondsPerCell / small.nanosecondsPerCell)]);
  }
  if (garbage) rows.push([`new buffers for ${garbage.chunks} meshes from a warm pool`, String(garbage.newBuffers)]);
  const { tablesMs, noiseMs, poolMs } = startup;
  const parts = `tables ${whole(tablesMs)}, pool ${whole(poolMs)}`;
  rows.push([`main-thread time to start a pool (${parts})`, milliseconds(tablesMs + poolMs)]);
  rows.push(['making the noise, on each thread that triangulates', milliseconds(noiseMs)]);
  return { title: 'Summary', rows };
}

export function tablesOf(report: Report): Table[] {
  return [
    ...report.workloads.map(workloadTable),
    ...(report.stroke ? [strokeTable(report.stroke)] : []),
    summaryTable(report),
  ];
}

export function describeHardware({ hardware: { runtime, cpu, cores, sharedMemory, gpu } }: Report): string[] {
  const memory = sharedMemory ? 'workers share the cells' : 'cells are posted to workers';
  return [runtime, `${cpu ? `${cpu}, ` : ''}${cores} cores; ${memory}`, `GPU: ${gpu}`];
}

function formatTable({ title, rows }: Table): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (text: string, column: number) => (column === 0 ? text.padEnd(widths[0]) : text.padStart(widths[column]));
  return [title, ...rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd())].join('\n');
}

export function formatReport(report: Report): string {
  return [[...describeHardware(report), ...report.notes].join('\n'), ...tablesOf(report).map(formatTable)].join('\n\n');
}
