/**
 * Runs in the page: the milliseconds from each key press on a plot's threshold to the painting of VaR and ES, with their
 * intervals if asked. On a long series those follow from a worker.
 */
export async function timeMoves({ moves, withIntervals }) {
  const figures = document.querySelector(".evt-figures");
  const handle = document.querySelector(".evt-handle");
  const longRun = () => figures.querySelector("tbody tr").textContent;
  const painted = () => new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
  const times = [];
  for (let move = 0; move < moves; move++) {
    await new Promise((resume) => setTimeout(resume, 40));
    const [before, start] = [longRun(), performance.now()];
    const key = move % 8 < 4 ? "PageUp" : "PageDown";
    handle.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    do await painted();
    while (longRun() === before || (withIntervals && longRun().includes("…")) || figures.ariaBusy === "true");
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b);
}

/** Runs in the page: the milliseconds from opening to the painting of a figure. */
export async function timeFirstFigures() {
  while (!document.querySelector(".evt-figure")?.textContent.includes("%"))
    await new Promise(requestAnimationFrame);
  await new Promise((resume) => setTimeout(resume));
  return performance.measure("", "mounting").duration;
}

/** Runs in the page: the milliseconds from opening to the painting of the verdict. */
export async function timeVerdict() {
  // Asking on every frame for some seconds would take the processor from the workers that are being timed.
  await new Promise((resume) => {
    const look = () => document.querySelector(".evt-verdict dl") && resume(undefined);
    new MutationObserver(look).observe(document.body, { childList: true, subtree: true });
    look();
  });
  await new Promise(requestAnimationFrame);
  await new Promise((resume) => setTimeout(resume));
  return performance.measure("", "mounting").duration;
}
