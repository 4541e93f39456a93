// What a game lays on the map. A view wires it in with these lines, and needs no new event fields:
//
//   types.ts     View gains `readonly overlays: Overlays`
//   public.ts    export type * from './overlays/types';
//   constructor  this.#stage = new OverlayStage(map, { canvas, sight: rig, invalidate, skipsMotion, onError });
//                (before the frame loop is made), and `get overlays()` returns `this.#stage.overlays`
//   setMap       this.#stage.setMap(map), after the rig has its new ground
//   dispose      this.#stage.dispose()
//   the scene    isMoving: … || stage.isMoving;  advance: stage.advance(nowMs), after the rig's;
//                skipMotion: stage.skipMotion();  frame: { …, overlays: stage.frame() }
export { OverlayStage } from './stage';
