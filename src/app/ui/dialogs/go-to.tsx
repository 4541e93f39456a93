import { useSignal } from '@preact/signals';
import { flyToCell } from '../../commands';
import { cellNear } from '../../maps/geometry';
import { aimedCell, pose, scene } from '../../state/editor';
import { NumberField, bound, sizeText } from '../controls';
import { Dialog, closeDialog } from './dialog';

export function GoToDialog() {
  const { map } = scene.value!;
  const here = cellNear(map, pose.peek());
  const [column, row] = [useSignal(here.column), useSignal(here.row)];
  const go = (event: Event) => {
    event.preventDefault();
    closeDialog();
    aimedCell.value = { column: column.value, row: row.value };
    void flyToCell(aimedCell.value);
  };
  return (
    <Dialog title="Go to a cell" class="narrow">
      <p>The map has {sizeText(map)} cells, counted from 0 in the south-west.</p>
      <form
        class="actions"
        onSubmit={go}
        onFocusIn={({ target }) => target instanceof HTMLInputElement && target.select()}
      >
        <label class="field">
          Column
          <NumberField label="Column" min={0} max={map.columns - 1} {...bound(column)} />
        </label>
        <label class="field">
          Row
          <NumberField label="Row" min={0} max={map.rows - 1} {...bound(row)} />
        </label>
        <button class="button primary">Go</button>
      </form>
    </Dialog>
  );
}
