import { signal } from '@preact/signals';
import { Dices } from 'lucide-preact';
import { BLANK_GROUNDS, type BlankGround, FIRST_WORLD, type Source, type WorldOptions } from '../../maps/source';
import { openSource } from '../../maps/workspace';
import { IconButton, NumberField, Row, Segmented, Switch, bound, figure, optionsOf, sizeText } from '../controls';
import { Dialog } from './dialog';
import { GeneratorForm } from './generator-form';
import { Preview } from './preview';

const MAX_SIDE = 8192;
const MAX_SEED = 2 ** 32 - 1;
/** Short enough to say aloud. */
const DRAWN_SEEDS = 100_000;
const LEAST_COLUMNS_TO_WRAP = 3;
const CELL_BYTES = 8;
const SIZES = (
  [
    ['Small', 20, 15],
    ['Medium', 40, 30],
    ['Large', 80, 60],
    ['Realm', 320, 240],
    ['World', 1024, 768],
    ['Planet', 2048, 1536],
    ['Giant', 4096, 4096],
    ['Vast', MAX_SIDE, MAX_SIDE],
  ] as const
).map(([name, columns, rows]) => ({ name, columns, rows }));

const drawSeed = () => Math.floor(Math.random() * DRAWN_SEEDS);

// The form keeps its values from one opening to the next.
const kind = signal<'generated' | 'blank' | 'showcase'>('generated');
const ground = signal<BlankGround>('sea');
const world = signal<WorldOptions>({ ...FIRST_WORLD.options, seed: drawSeed() });
const blankSize = signal({ columns: 40, rows: 30 });

const change = (changes: Partial<WorldOptions>) => (world.value = { ...world.value, ...changes });
const propsOf = <Name extends keyof WorldOptions>(name: Name) => ({
  value: world.value[name]!,
  onChange: (value: WorldOptions[Name]) => change({ [name]: value }),
});
const chosenSize = () => (kind.value === 'blank' ? blankSize.value : world.value);

function chosenSource(): Source {
  const { columns, rows } = chosenSize();
  const shape = { columns, rows, wrap: world.value.wrap && columns >= LEAST_COLUMNS_TO_WRAP };
  if (kind.value === 'generated') return { kind: 'generated', options: { ...world.value, ...shape } };
  return kind.value === 'blank' ? { kind: 'blank', shape, ground: ground.value } : { kind: 'showcase' };
}

function SizeFields() {
  const size = chosenSize();
  const resize = ({ columns = size.columns, rows = size.rows }) =>
    kind.value === 'blank' ? (blankSize.value = { columns, rows }) : change({ columns, rows });
  const side = { min: 1, max: MAX_SIDE };
  return (
    <>
      <div class="sizes" role="group" aria-label="Size">
        {SIZES.map((preset) => (
          <button
            key={preset.name}
            type="button"
            aria-pressed={sizeText(preset) === sizeText(size)}
            onClick={() => resize(preset)}
          >
            <strong>{preset.name}</strong>
            <span class="about">{sizeText(preset)}</span>
          </button>
        ))}
      </div>
      <Row label="Cells">
        <div class="actions">
          <NumberField label="Columns" {...side} value={size.columns} onChange={(columns) => resize({ columns })} />×
          <NumberField label="Rows" {...side} value={size.rows} onChange={(rows) => resize({ rows })} />
        </div>
      </Row>
      {size.columns >= LEAST_COLUMNS_TO_WRAP && <Switch label="Wrap east to west" {...propsOf('wrap')} />}
    </>
  );
}

function WorldFields() {
  return (
    <>
      <Switch label="Towns and roads" {...propsOf('settlements')} />
      <Row label="Seed">
        <div class="actions">
          <NumberField label="Seed" min={0} max={MAX_SEED} {...propsOf('seed')} />
          <IconButton command={{ label: 'Another seed', icon: Dices, run: () => change({ seed: drawSeed() }) }} />
        </div>
      </Row>
      <GeneratorForm world={world.value} onChange={change} />
    </>
  );
}

function costText(): string {
  const cells = chosenSize().columns * chosenSize().rows;
  const mebibytes = Math.round((cells * CELL_BYTES) / 2 ** 20);
  return `${figure(cells)} cells${mebibytes > 0 ? `, ${mebibytes} MiB` : ''}`;
}

export function NewMapDialog() {
  const source = chosenSource();
  const create = (event: Event) => {
    event.preventDefault();
    void openSource(source);
  };
  const grounds = optionsOf(Object.keys(BLANK_GROUNDS) as BlankGround[]);
  return (
    <Dialog title="New map" class="wide">
      <form class="new-map" onSubmit={create}>
        <div class="fields scrolling">
          <Segmented
            label="Kind of map"
            options={optionsOf(['generated', 'blank', 'showcase'] as const)}
            {...bound(kind)}
          />
          {source.kind === 'showcase' ? (
            <p>
              A small island with every kind of terrain: terraces, cliffs, rivers, waterfalls, roads, bridges and walls.
            </p>
          ) : (
            <SizeFields />
          )}
          {source.kind === 'generated' && <WorldFields />}
          {source.kind === 'blank' && (
            <Row label="Start from">
              <Segmented label="Start from" options={grounds} {...bound(ground)} />
            </Row>
          )}
        </div>
        <Preview source={source} />
        <footer class="actions">
          <p class="grow">{source.kind !== 'showcase' && costText()}</p>
          <button class="button primary">Create</button>
        </footer>
      </form>
    </Dialog>
  );
}
