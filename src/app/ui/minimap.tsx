import { useSignal } from '@preact/signals';
import { Map as MapIcon } from 'lucide-preact';
import { COMMANDS } from '../commands';
import { COLUMN_WIDTH, ROW_HEIGHT } from '../maps/geometry';
import { aspectOf, overview } from '../maps/overview';
import { game } from '../play/game';
import { type Scene, pose } from '../state/editor';
import { IconButton } from './controls';
import { Picture } from './picture';

/** Towards the horizon the footprint stops at this many times the camera's distance. */
const FOOTPRINT_REACH = 4;
/** A footprint narrower than this share of the minimap gets a ring, to be found by. */
const SMALL_FOOTPRINT = 0.05;

/** The world that an overview spans, with y running south as in SVG. */
function boundsOf({ map }: Scene) {
  const [width, height] = [map.columns * COLUMN_WIDTH, map.rows * ROW_HEIGHT];
  return { left: -COLUMN_WIDTH / 4, top: ROW_HEIGHT / 2 - height, width, height };
}

function Footprint({ scene }: { scene: Scene }) {
  const { x, z, distance } = pose.value;
  const { left, top, width, height } = boundsOf(scene);
  const corners = [
    [0, 0],
    [innerWidth, 0],
    [innerWidth, innerHeight],
    [0, innerHeight],
  ].map(([canvasX, canvasY]) => {
    const point = scene.view.pickPoint(canvasX, canvasY, { beyondMap: true })!;
    const share = Math.min(1, (FOOTPRINT_REACH * distance) / Math.hypot(point.x - x, point.z - z));
    return `${share * (point.x - x)},${share * (z - point.z)}`;
  });
  const side = Math.max(width, height);
  return (
    <svg viewBox={`${left} ${top} ${width} ${height}`} preserveAspectRatio="none" aria-hidden="true">
      {(scene.map.wrap ? [-width, 0, width] : [0]).map((shift) => (
        <g key={shift} transform={`translate(${x + shift} ${-z})`}>
          <polygon points={corners.join(' ')} />
          {distance < SMALL_FOOTPRINT * side && <circle r={SMALL_FOOTPRINT * side} />}
        </g>
      ))}
    </svg>
  );
}

function Minimap({ scene }: { scene: Scene }) {
  const veil = game.value?.veil.value;
  const go = ({ currentTarget, clientX, clientY }: PointerEvent & { currentTarget: HTMLElement }) => {
    const [box, { left, top, width, height }] = [currentTarget.getBoundingClientRect(), boundsOf(scene)];
    scene.view.camera.set({
      x: left + (width * (clientX - box.left)) / box.width,
      z: -top - (height * (clientY - box.top)) / box.height,
    });
  };
  return (
    <div
      class="panel minimap"
      role="img"
      aria-label="Minimap"
      style={{ '--aspect': aspectOf(scene.map) }}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        go(event);
      }}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && go(event)}
    >
      {overview.value && <Picture pixels={overview.value} />}
      {veil && <Picture pixels={veil} />}
      <Footprint scene={scene} />
    </div>
  );
}

function Compass() {
  return (
    <svg class="compass" viewBox="-10 -10 20 20" style={{ rotate: `${-pose.value.heading}deg` }} aria-hidden="true">
      <path d="M0-10 4 0H-4z" class="north" />
      <path d="M0 10 4 0H-4z" />
    </svg>
  );
}

export function Navigator({ scene }: { scene: Scene }) {
  const isShown = useSignal(true);
  const toggle = { label: 'Minimap', icon: MapIcon, run: () => (isShown.value = !isShown.value) };
  return (
    <section class="navigator" aria-label="Navigation">
      {isShown.value && <Minimap scene={scene} />}
      <div class="panel bar">
        <IconButton command={COMMANDS.north}>
          <Compass />
        </IconButton>
        <IconButton command={COMMANDS.zoomOut} class="wide-only" />
        <IconButton command={COMMANDS.zoomIn} class="wide-only" />
        <IconButton command={COMMANDS.fit} class="wide-only" />
        <IconButton command={COMMANDS.goTo} class="wide-only" />
        <IconButton command={toggle} />
      </div>
    </section>
  );
}
