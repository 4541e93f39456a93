import type { HexMap } from 'hexscape';
import * as icons from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import {
  MAX_LEVEL,
  PAINT_FIELDS,
  type Paint,
  type PaintField,
  SPECIAL_NAMES,
  TERRAIN_NAMES,
  activePaint,
  loadPaint,
  paint,
  paintedFields,
  presetsFor,
  setPainted,
} from '../tools/brush';
import { Checkbox, NumberField, Segmented, Stepper } from './controls';
import { Swatch } from './swatch';

export const FIELD_LABELS: Record<PaintField, string> = {
  terrain: 'Terrain',
  elevation: 'Elevation',
  waterLevel: 'Water level',
  plant: 'Plants',
  farm: 'Farms',
  urban: 'Houses',
  special: 'Landmark',
  walled: 'Walls',
};
const PRESET_ICONS: Record<keyof ReturnType<typeof presetsFor>, icons.LucideIcon> = {
  Land: icons.Sprout,
  Hill: icons.Mountain,
  Sea: icons.Sailboat,
  Forest: icons.Trees,
  Fields: icons.Wheat,
  Town: icons.House,
};
const SPECIAL_ICONS = [icons.Ban, icons.Castle, icons.Pyramid, icons.TreeDeciduous];
const DENSITIES = [0, 1, 2, 3].map((value) => ({ value, label: String(value) }));
const LAST_TERRAIN = 255;

export function PaintPresets({ map }: { map: HexMap }) {
  const active = activePaint();
  const isActive = (fields: Partial<Paint>) => PAINT_FIELDS.every((field) => fields[field] === active[field]);
  return (
    <div class="presets" role="group" aria-label="Presets">
      {Object.entries(presetsFor(map)).map(([name, fields]) => {
        const Icon = PRESET_ICONS[name as keyof typeof PRESET_ICONS];
        return (
          <button key={name} type="button" aria-pressed={isActive(fields)} onClick={() => loadPaint(fields)}>
            <Icon />
            {name}
          </button>
        );
      })}
    </div>
  );
}

/** Choosing a value also ticks its field. */
function propsOf<Field extends PaintField>(field: Field) {
  const onChange = (value: Paint[Field]) => {
    paint.value = { ...paint.value, [field]: value };
    setPainted(field, true);
  };
  return { label: FIELD_LABELS[field], value: paint.value[field], onChange };
}

function controlOf(field: PaintField): ComponentChildren {
  switch (field) {
    case 'terrain': {
      const swatches = TERRAIN_NAMES.map((label, value) => ({ value, label, picture: <Swatch terrain={value} /> }));
      return (
        <div class="terrains">
          <Segmented options={swatches} {...propsOf(field)} />
          <NumberField min={0} max={LAST_TERRAIN} {...propsOf(field)} label="Terrain type" />
        </div>
      );
    }
    case 'elevation':
    case 'waterLevel':
      return <Stepper min={-MAX_LEVEL} max={MAX_LEVEL} {...propsOf(field)} />;
    case 'special': {
      const options = SPECIAL_ICONS.map((Icon, value) => ({ value, label: SPECIAL_NAMES[value], picture: <Icon /> }));
      return <Segmented options={options} {...propsOf(field)} />;
    }
    case 'walled': {
      const options = [
        { value: false, label: 'Open' },
        { value: true, label: 'Walled' },
      ];
      return <Segmented options={options} {...propsOf(field)} />;
    }
    default:
      return <Segmented options={DENSITIES} {...propsOf(field)} />;
  }
}

export function PaintFields() {
  return (
    <div class="paint-fields">
      {PAINT_FIELDS.map((field) => (
        <div key={field} class="row" data-painted={paintedFields.value.includes(field)}>
          <Checkbox
            label={FIELD_LABELS[field]}
            value={paintedFields.value.includes(field)}
            onChange={(isPainted) => setPainted(field, isPainted)}
          />
          {controlOf(field)}
        </div>
      ))}
    </div>
  );
}
