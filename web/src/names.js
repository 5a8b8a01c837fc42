// The file that holds the editor's text, in the engine's folder and in its messages.
export const SCENE_NAME = 'playground.scene';
