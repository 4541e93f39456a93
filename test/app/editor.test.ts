// One file, so that the site is built once and the browser started once.
import { describe } from 'vitest';
import { useEditor } from './editor';
import { accessTests } from './flows/access';
import { fileTests } from './flows/files';
import { navigationTests } from './flows/navigation';
import { playTests } from './flows/play';
import { startTests } from './flows/start';
import { storageTests } from './flows/storage';
import { toolTests } from './flows/tools';

const editor = useEditor();

describe('starting', () => startTests(editor));
describe('tools', () => toolTests(editor));
describe('finding the way', () => navigationTests(editor));
describe('files', () => fileTests(editor));
describe('storage', () => storageTests(editor));
describe('play', () => playTests(editor));
describe('touch, keyboard and screen readers', () => accessTests(editor));
