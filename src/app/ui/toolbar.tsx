import { signal } from '@preact/signals';
import type { HexMap } from 'hexscape';
import { ChevronDown } from 'lucide-preact';
import { TOOLS, TOOL_GROUPS } from '../commands';
import { ACTIONS } from '../tools/actions';
import { RADII, erased, fillSpread, radius, tool } from '../tools/brush';
import { capitalized } from '../state/notices';
import { Checkbox, IconButton, Row, Segmented, Slider, bound, optionsOf } from './controls';
import { PaintFields, PaintPresets } from './paint-options';

/** A small screen starts with the presets alone. */
const showsFields = signal(!matchMedia('(max-width: 720px), (max-height: 560px)').matches);

export function Toolbar() {
  return (
    <nav class="panel toolbar" aria-label="Tools">
      {TOOL_GROUPS.map((group, place) => (
        <div key={place} class="group">
          {group.map((command) => (
            <IconButton key={command.name} command={command} pressed={tool.value === command.name} />
          ))}
        </div>
      ))}
    </nav>
  );
}

function EraseOptions() {
  const kinds = Object.entries(erased.value);
  return (
    <div class="checkboxes">
      {kinds.map(([kind, value]) => (
        <Checkbox
          key={kind}
          label={capitalized(kind)}
          value={value}
          onChange={(isErased) => (erased.value = { ...erased.value, [kind]: isErased })}
        />
      ))}
    </div>
  );
}

function RadiusSlider() {
  return (
    <Slider
      label="Radius"
      min={0}
      max={RADII.length - 1}
      value={RADII.indexOf(radius.value)}
      text={String(radius.value)}
      onChange={(place) => (radius.value = RADII[place])}
    />
  );
}

export function ToolPanel({ map }: { map: HexMap }) {
  const { name, label, about } = TOOLS.find(({ name }) => name === tool.value)!;
  if (name === 'move') return null;
  const paints = name === 'paint' || name === 'fill';
  const toggleFields = {
    label: 'All properties',
    icon: ChevronDown,
    run: () => (showsFields.value = !showsFields.value),
  };
  return (
    <section class="panel card tool-panel" aria-label={`${label} options`}>
      <header>
        <h2>{label}</h2>
        <p>{about}</p>
        {paints && <IconButton command={toggleFields} pressed={showsFields.value} class="small fold" />}
      </header>
      {ACTIONS[name].isSized && <RadiusSlider />}
      {name === 'fill' && (
        <Row label="Spread over">
          <Segmented
            label="Spread over"
            options={optionsOf(['terrain', 'level', 'basin'] as const)}
            {...bound(fillSpread)}
          />
        </Row>
      )}
      {name === 'erase' && <EraseOptions />}
      {paints && <PaintPresets map={map} />}
      {paints && showsFields.value && <PaintFields />}
    </section>
  );
}
