// A slider of distance, with a number beside it. At its end there is no radius, however far that end moves.
import type { Description } from "../src/jobs/protocol";
import { element, input } from "./dom";

const STEPS = 200;

export class RadiusSlider {
  readonly node: HTMLElement;
  private readonly slider: HTMLInputElement;
  private readonly number: HTMLInputElement;
  private readonly unit = element("span");
  private most = 1;

  constructor(
    private radius: number | undefined,
    choose: (radius: number | undefined) => void,
  ) {
    this.slider = input({ type: "range", min: 0, max: STEPS, "aria-label": "Radius slider" }, ({ valueAsNumber }) => {
      this.radius = valueAsNumber < STEPS ? Number(((this.most * valueAsNumber) / STEPS).toPrecision(3)) : undefined;
      this.number.value = String(this.radius ?? "");
      choose(this.radius);
    });
    this.number = input({ type: "number", min: 0, step: "any", "aria-label": "Radius" }, ({ value, validity }) => {
      if (!validity.valid) return;
      choose((this.radius = value === "" ? undefined : Number(value)));
      this.placeSlider();
    });
    this.number.value = String(radius ?? "");
    const name = element("i", { "aria-hidden": "true" }, "r");
    this.node = element("span", { class: "order" }, name, this.slider, this.number, this.unit);
  }

  describe({ most, unit, hint }: NonNullable<Description["radius"]>): void {
    // A radius in km means nothing in the plane.
    if (this.number.placeholder !== "" && unit !== this.unit.textContent)
      [this.radius, this.number.value] = [undefined, ""];
    this.most = most;
    this.node.title = hint;
    this.unit.textContent = unit;
    this.number.placeholder = String(Number(most.toPrecision(4)));
    this.placeSlider();
  }

  show(radius: number): void {
    this.number.value = String((this.radius = radius));
    this.placeSlider();
  }

  private placeSlider(): void {
    this.slider.value = String(Math.round((STEPS * (this.radius ?? this.most)) / this.most));
  }
}
