import { COMMANDS } from '../commands';
import { shortcutOf } from '../shortcuts';
import { DAYLIGHT, QUALITIES, display, isAnimated } from '../state/display';
import { view } from '../state/editor';
import { Segmented, Slider, Switch, bound, optionsOf } from './controls';

const clockText = (hours: number) => `${Math.floor(hours)}:${String(Math.round((hours % 1) * 60)).padStart(2, '0')}`;

export function DisplayOptions() {
  const hours = display.time.value ?? DAYLIGHT.usual;
  return (
    <>
      <div class="group">
        <Switch label={COMMANDS.grid.label} keys={shortcutOf(COMMANDS.grid)} {...bound(display.grid)} />
        <Switch label={COMMANDS.labels.label} keys={shortcutOf(COMMANDS.labels)} {...bound(display.labels)} />
        <Switch label="Moving water" {...bound(display.animate)} value={isAnimated(view.value!.stats().software)} />
        <Switch label="Statistics" {...bound(display.stats)} />
      </div>
      <div class="group fields">
        <Slider
          label="Time of day"
          min={DAYLIGHT.min}
          max={DAYLIGHT.max}
          step={0.25}
          {...bound(display.time)}
          value={hours}
          text={clockText(hours)}
        />
        <span class="caption">Quality</span>
        <Segmented label="Quality" options={optionsOf(QUALITIES)} {...bound(display.quality)} />
      </div>
    </>
  );
}
