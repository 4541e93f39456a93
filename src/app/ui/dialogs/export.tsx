import { FILE_KINDS, exportFile } from '../../maps/files';
import { Dialog } from './dialog';

export function ExportDialog() {
  return (
    <Dialog title="Export">
      <div class="file-kinds">
        {FILE_KINDS.map((kind) => (
          <button key={kind.name} type="button" onClick={() => exportFile(kind)}>
            <span class="ending">.{kind.ending}</span>
            <strong>{kind.name}</strong>
            <span class="about">{kind.about}</span>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
