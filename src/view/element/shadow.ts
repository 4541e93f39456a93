// What is inside a <hex-map>.

const STYLE = `
  :host { display: block; position: relative; aspect-ratio: 16 / 9; overflow: hidden; }
  :host([hidden]) { display: none; }
  canvas, p { position: absolute; inset: 0; box-sizing: border-box; width: 100%; height: 100%; margin: 0; }
  canvas { outline-offset: -3px; }
  p { display: grid; place-content: center; padding: 1em; overflow: auto; text-align: center; color: CanvasText; background: Canvas; }
  p:empty { display: none; }
`;

export function fillShadow(host: HTMLElement): { canvas: HTMLCanvasElement; message: HTMLElement } {
  const root = host.attachShadow({ mode: 'open' });
  // Unlike a style element, this needs no leave from the page's Content Security Policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLE);
  root.adoptedStyleSheets = [sheet];
  const canvas = Object.assign(document.createElement('canvas'), { part: 'canvas', role: 'application' });
  canvas.ariaLabel = 'Hex map. Arrow keys pan, Q and E turn, plus and minus zoom.';
  const message = Object.assign(document.createElement('p'), { part: 'message', role: 'alert' });
  root.append(canvas, message);
  return { canvas, message };
}
