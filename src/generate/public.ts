export { generateMap, previewMap, type GenerateOptions, type PreviewOptions } from './generate-map';
export { generatorSettings, type GeneratorSetting, type GeneratorSettings } from './settings';
