// Sending scans to the desk. They go in pieces, so a large file needs little memory at either end.
import { clearErrors, handleReply, post } from "./forms.js";

const PIECE_BYTES = 8_000_000;
const MEGABYTE = 1_000_000;
const STOPPED = "You stopped the work. No scan was added.";

export const isScan = (zone, file) => zone.dataset.scans.split(" ").some((suffix) => file.name.toLowerCase().endsWith(suffix));

function* piecesOf(files) {
  for (const [index, file] of files.entries()) {
    for (let offset = 0; offset === 0 || offset < file.size; offset += PIECE_BYTES) yield { index, file, offset };
  }
}

/** Returns the reply of a failure, or nothing if every piece has arrived. */
async function sendPieces(address, batch, files) {
  const panel = document.getElementById("job");
  const total = files.reduce((sum, file) => sum + file.size, 0);
  let sent = 0;
  let isStopped = false;
  panel.querySelector("button").addEventListener("click", () => (isStopped = true), { once: true });
  panel.querySelector("b").textContent = "Copying the scans";
  panel.hidden = false;
  for (const { index, file, offset } of piecesOf(files)) {
    panel.querySelector(".note").textContent = `${Math.floor(sent / MEGABYTE)} of ${Math.ceil(total / MEGABYTE)} MB`;
    Object.assign(panel.querySelector("progress"), { max: total || 1, value: sent });
    const piece = await file.slice(offset, offset + PIECE_BYTES).arrayBuffer().catch(() => null);
    if (isStopped) return { error: STOPPED };
    if (!piece) return { error: `${file.name} cannot be read. If it is a folder, open it and drop the files that are in it.` };
    const query = new URLSearchParams({ batch, index, file: file.name, size: file.size, offset });
    const reply = await post(`${address}upload?${query}`, piece);
    if (reply.error) return reply;
    sent += piece.byteLength;
  }
}

export async function uploadScans(zone, files) {
  if (zone.ariaBusy || !files.length) return;
  const address = zone.dataset.drop;
  const batch = [...crypto.getRandomValues(new Uint8Array(8))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  const holdPage = (event) => event.preventDefault();
  clearErrors(zone.parentElement);
  zone.ariaBusy = "true";
  addEventListener("beforeunload", holdPage);
  const reply = (await sendPieces(address, batch, files)) ?? (await post(`${address}read`, new URLSearchParams({ batch })));
  removeEventListener("beforeunload", holdPage);
  if (reply.error) {
    document.getElementById("job").hidden = true;
    await post(`${address}cancel`, new URLSearchParams({ batch }));
  }
  await handleReply(reply, zone.parentElement);
  zone.ariaBusy = null;
  zone.querySelector("input").value = "";
}
