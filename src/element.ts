// The `hexscape/element` entry point. Importing it in a page defines <hex-map>; elsewhere it does nothing.
import { HexMapElement } from './view/element/hex-map-element';

export { HexMapElement };

declare global {
  interface HTMLElementTagNameMap {
    'hex-map': HexMapElement;
  }
}

if (globalThis.customElements && !customElements.get('hex-map')) customElements.define('hex-map', HexMapElement);
