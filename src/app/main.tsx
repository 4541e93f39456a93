import { render } from 'preact';
import { startEditor } from './start';
import { App } from './ui/app';

const root = document.getElementById('editor')!;
const canvas = document.querySelector('canvas')!;
root.replaceChildren();
render(<App />, root);
void startEditor(canvas);
