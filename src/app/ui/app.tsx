import { discardQuestion } from '../maps/workspace';
import { game } from '../play/game';
import { display } from '../state/display';
import { type DialogName, type Scene, dialog, isStarted, mode, openMap, scene } from '../state/editor';
import { keyboardAims } from '../tools/aim';
import { DiscardDialog } from './dialogs/discard';
import { ExportDialog } from './dialogs/export';
import { GoToDialog } from './dialogs/go-to';
import { HelpDialog } from './dialogs/help';
import { LibraryDialog } from './dialogs/library';
import { NewMapDialog } from './dialogs/new-map';
import { DropZone } from './drop-zone';
import { Inspector } from './inspector';
import { Hints, Notices } from './messages';
import { Navigator } from './minimap';
import { PlayPanel } from './play-panel';
import { JobDialog, Splash } from './progress';
import { StatsPanel } from './stats-panel';
import { ToolPanel, Toolbar } from './toolbar';
import { TopBar } from './top-bar';

const DIALOGS = {
  new: NewMapDialog,
  library: LibraryDialog,
  export: ExportDialog,
  goTo: GoToDialog,
  help: HelpDialog,
} satisfies Record<DialogName, unknown>;

function Hud({ shown }: { shown: Scene }) {
  return (
    <div class="hud">
      <TopBar kept={openMap.value!} />
      <div class="tools">
        {mode.value === 'edit' && <Toolbar />}
        {mode.value === 'edit' ? <ToolPanel map={shown.map} /> : <PlayPanel game={game.value!} />}
      </div>
      {display.stats.value && <StatsPanel view={shown.view} />}
      <div class="readouts">
        <Hints />
        <Inspector map={shown.map} />
      </div>
      <Navigator scene={shown} />
      {keyboardAims.value && <div class="crosshair" />}
    </div>
  );
}

export function App() {
  if (!isStarted.value) return <Splash />;
  const OpenDialog = dialog.value && DIALOGS[dialog.value];
  return (
    <>
      {scene.value && <Hud shown={scene.value} />}
      <Notices />
      {OpenDialog && <OpenDialog />}
      {discardQuestion.value && <DiscardDialog answer={discardQuestion.value.answer} />}
      <JobDialog />
      <DropZone />
    </>
  );
}
