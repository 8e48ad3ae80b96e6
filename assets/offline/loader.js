// Unpacks the player and its recording in a page made by optviz/web/takeaway/offline.py.

(async () => {
  /** @param {string} id */
  const unpack = async (id) => {
    const text = atob(document.getElementById(id)?.textContent ?? "");
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Response(stream).json();
  };
  /** @param {string} tag @param {object} properties */
  const add = (tag, properties) =>
    document.head.append(Object.assign(document.createElement(tag), properties));

  const { styles, plotly, modules, entry } = await unpack("player-files");
  const recording = await unpack("recording");
  for (const textContent of styles) add("style", { textContent });
  add("script", { textContent: plotly });
  const sources = Object.entries(modules).map(([path, source]) => [
    path,
    `data:text/javascript;charset=utf-8,${encodeURIComponent(source)}`,
  ]);
  add("script", {
    type: "importmap",
    textContent: JSON.stringify({ imports: Object.fromEntries(sources) }),
  });
  (await import(entry)).start(recording);
})();
