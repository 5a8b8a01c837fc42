// What the user drops on the page, or opens.

const MODEL = /\.(obj|stl|ply|glb|gltf)$/i;

async function filesUnder(entry) {
  if (entry.isFile) {
    return [await new Promise((resolve, reject) => entry.file(resolve, reject))];
  }
  const reader = entry.createReader();
  const files = [];
  for (;;) {
    const entries = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) {
      return files;
    }
    files.push(...(await Promise.all(entries.map(filesUnder))).flat());
  }
}

// Folders are emptied into one list: hither finds a texture by its name alone.
export async function droppedFiles(transfer) {
  const lists = [...transfer.items].filter(({kind}) => kind === 'file').map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesUnder(entry) : [item.getAsFile()];
  });
  return (await Promise.all(lists)).flat();
}

// A scene's strings cannot hold these.
export const usableName = (file) => file.name.replace(/["\n\r]/g, '_');

function modelText(name) {
  const light = /\.gl(b|tf)$/i.test(name) ?
    'image { tone neutral; background #333842 }\nenvironment { studio }\n' : '';
  const turn = /\.stl$/i.test(name) ? '\n  rotate x -90   # STL files have z up' : '';
  return `# Undo brings back the scene that was here.\n${light}\nobject {\n  mesh "${name}"${turn}\n}\n`;
}

// The text to show once these files have come: a scene among them, or one that shows a model,
// unless the present text names that already.
export async function textForFiles(files, present) {
  const scenes = files.filter(({name}) => /\.scene$/i.test(name));
  const texts = await Promise.all(scenes.map((file) => file.text()));
  const isNamed = (file, among) => among.some((text) => text.includes(`${usableName(file)}"`));
  if (scenes.length > 0) {
    return texts[Math.max(scenes.findIndex((file) => !isNamed(file, texts)), 0)];
  }
  const model = files.find(({name}) => MODEL.test(name));
  return model && !isNamed(model, [present]) ? modelText(usableName(model)) : present;
}

export function saveFile(name, blob) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
