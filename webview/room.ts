// How much of the notebook can be seen. All outputs are in one frame, which is far taller than the editor and is not
// told the editor's size. But an element that fills the frame can be asked how much of it is on the screen.
import { element } from "./dom";

/** An editor can change its height without any event in this frame, so it is measured this often, in milliseconds. */
const PERIOD = 400;

/** Keeps the variable --room, on the document, at the visible height. */
export function watchRoom(): void {
  const probe = element("div", { "aria-hidden": "true" });
  probe.style.cssText = "position: fixed; inset: 0; visibility: hidden; pointer-events: none";
  document.body.append(probe);
  const observer = new IntersectionObserver(([{ intersectionRect }]) => {
    observer.disconnect();
    setTimeout(() => observer.observe(probe), PERIOD);
    if (intersectionRect.height > 0)
      document.documentElement.style.setProperty("--room", `${Math.round(intersectionRect.height)}px`);
  });
  observer.observe(probe);
}
