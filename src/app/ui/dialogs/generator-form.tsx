// Every setting of the generator, from the library's own list of them.
import { type GeneratorSetting, generatorSettings } from 'hexscape';
import { RotateCcw } from 'lucide-preact';
import { FIRST_WORLD, type WorldOptions } from '../../maps/source';
import { capitalized } from '../../state/notices';
import { Row, Segmented, Slider, TextButton, optionsOf } from '../controls';

/** Fine enough to hold every default. */
const FRACTION_STEP = 0.005;
/** Where a setting's name does not read well by itself. */
const LABELS: Partial<Record<GeneratorSetting['name'], string>> = {
  waterLevel: 'Sea level',
  elevationMinimum: 'Deepest sea',
  elevationMaximum: 'Highest land',
  jitterProbability: 'Ragged edges',
  chunkSizeMin: 'Smallest chunk',
  chunkSizeMax: 'Largest chunk',
  highRiseProbability: 'Cliffs',
  sinkProbability: 'Sinking',
  mapBorderX: 'Sea east, west',
  mapBorderZ: 'Sea north, south',
  windDirection: 'Wind from',
  extraLakeProbability: 'Lakes',
  lowTemperature: 'At the poles',
  highTemperature: 'At the equator',
  temperatureJitter: 'Variation',
};
const GROUPS = [...new Set(generatorSettings.map(({ group }) => group))];
const USUAL: Partial<WorldOptions> = FIRST_WORLD.options;

interface FormProps {
  world: WorldOptions;
  onChange(changes: Partial<WorldOptions>): void;
}

const labelOf = ({ name }: GeneratorSetting) =>
  LABELS[name] ??
  capitalized(
    name
      .replace(/Percentage|Factor/, '')
      .replace(/[A-Z]/g, ' $&')
      .toLowerCase(),
  );

function SettingField({ setting, world, onChange }: FormProps & { setting: GeneratorSetting }) {
  const [label, value] = [labelOf(setting), world[setting.name] ?? setting.default];
  const set = (chosen: number | string) => onChange({ [setting.name]: chosen });
  if ('choices' in setting) {
    return (
      <Row label={label}>
        <Segmented label={label} options={optionsOf(setting.choices)} value={value as string} onChange={set} />
      </Row>
    );
  }
  const { min, max, integer, name } = setting;
  const text = name.endsWith('Percentage') ? `${value}%` : undefined;
  return (
    <Slider {...{ label, min, max, text }} step={integer ? 1 : FRACTION_STEP} value={value as number} onChange={set} />
  );
}

export function GeneratorForm(props: FormProps) {
  const reset = () => props.onChange(Object.fromEntries(generatorSettings.map(({ name }) => [name, USUAL[name]])));
  return (
    <div class="generator-form">
      {GROUPS.map((group, place) => (
        <details key={group} open={place === 0}>
          <summary>{capitalized(group)}</summary>
          <div class="fields">
            {generatorSettings
              .filter((setting) => setting.group === group)
              .map((setting) => (
                <SettingField key={setting.name} setting={setting} {...props} />
              ))}
          </div>
        </details>
      ))}
      <TextButton command={{ label: 'Reset settings', icon: RotateCcw, run: reset }} />
    </div>
  );
}
