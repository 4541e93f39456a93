// What all parts of the editor share.
import { computed, signal } from '@preact/signals';
import type { Pose, Position, View } from 'hexscape';
import type { KeptMap } from '../storage/kept-map';

export type DialogName = 'new' | 'library' | 'export' | 'goTo' | 'help';

/** Null until WebGPU has started. */
export const view = signal<View | null>(null);
/** Null until the first map is open. */
export const openMap = signal<KeptMap | null>(null);
/** Both, for whatever needs a map in a view. */
export const scene = computed(() => view.value && openMap.value && { view: view.value, map: openMap.value.map });
export type Scene = NonNullable<typeof scene.value>;

/** Whether the first map has been drawn. */
export const isStarted = signal(false);
/** Why nothing can be drawn. */
export const fatalProblem = signal<string | null>(null);

export const mode = signal<'edit' | 'play'>('edit');
export const dialog = signal<DialogName | null>(null);
export const pose = signal<Pose>({ x: 0, z: 0, distance: 0, heading: 0, tilt: 0 });
/** The cell under the pointer, or under the crosshair when the keyboard aims. */
export const aimedCell = signal<Position | null>(null);
/** Rises with every change to the open map's cells. */
export const changeCount = signal(0);
