// Takes pictures in the page, through the public API.
import { cellCenter, createView } from 'hexscape';

/** `shoot` takes a map, a pose whose target may be a cell, and view settings, and gives a data URL. */
export function createCamera({ width, height, type }) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const film = Object.assign(document.createElement('canvas'), { width, height });
  document.body.append(canvas);
  let view;
  return async function shoot(map, { cell, ...pose }, settings) {
    view ??= await createView(canvas, { map, animate: false, controls: false });
    if (view.map !== map) view.setMap(map);
    view.set({ quality: 'high', ...settings });
    view.camera.set({ heading: 0, ...(cell && cellCenter(cell)), ...pose });
    if (!pose.distance) view.camera.fit();
    await view.settled();
    film.getContext('2d').putImageData(await view.snapshot(), 0, 0);
    return film.toDataURL(type, 0.88);
  };
}
