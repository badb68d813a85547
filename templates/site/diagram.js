// A diagram's plot follows its boxes, and its points write into them. The boxes are the answer.
// The curve is drawn by the rules of exgen/site/web/diagram_plot.py.
"use strict";

(() => {
  const [LEFT, RIGHT, AXIS, REACH] = [46, 326, 168, 84];
  const [LINEAR, TO_POSITIVE] = [1, 2];
  const [BULGE, LEAST_BULGE] = [0.45, 14];
  const SNAP = 4; // A dragged point takes zero, or its neighbour's value, from this near.
  const KEY_STEPS = { ArrowUp: 1, ArrowDown: -1, PageUp: 10, PageDown: -10 };
  const SIDE_STEPS = { ArrowRight: 1, ArrowLeft: -1 };

  const tidy = (number, figures = 6) => Number(number.toPrecision(figures));
  const clamp = (number, low, high) => Math.min(high, Math.max(low, number));
  const path = (command, ...numbers) => command + numbers.map((n) => +n.toFixed(1)).join(" ");
  const powerBelow = (size) => 10 ** Math.floor(Math.log10(size));
  const onGrid = (number, step) => tidy(Math.round(number / step) * step);

  function roundAbove(size) {
    const multiples = [1, 1.5, 2, 3, 5, 8, 10].map((factor) => tidy(factor * powerBelow(size)));
    return multiples.find((multiple) => multiple >= size * (1 - 1e-9));
  }

  class Plot {
    constructor(section) {
      Object.assign(this, JSON.parse(section.dataset.diagram));
      this.section = section;
      this.svg = section.querySelector(".plot svg");
      this.handles = [...section.querySelectorAll(".handle")];
      this.ends = this.rows.flatMap((row) => row.slice(0, 2));
      this.isDragging = false;
    }

    box(letter) {
      return this.section.querySelector(`[name="${letter}"]`);
    }

    // Only a plain number is plotted here. The server reads every other spelling.
    value(letter) {
      const unit = letter === this.peak[0] ? this.peakUnit : this.unit;
      const typed = this.box(letter).value.replace(unit, "").replace(/[−–]/, "-").replace(",", ".");
      return typed.trim() && Math.abs(Number(typed)) < 1e15 ? Number(typed) : null;
    }

    shape(letter) {
      const options = [...this.section.querySelectorAll(`[name="${letter}"]`)];
      const index = options.findIndex((option) => option.checked && option.value);
      return index < 0 ? LINEAR : index;
    }

    text(number) {
      return String(number).replace(".", this.decimal);
    }

    set(letter, number) {
      const box = this.box(letter);
      if (box.readOnly || box.value === this.text(number)) return;
      box.value = this.text(number);
      box.dispatchEvent(new Event("input", { bubbles: true }));
    }

    x(place) {
      return LEFT + ((RIGHT - LEFT) * place) / this.length;
    }

    y(value) {
      return AXIS + ((this.isDownward ? REACH : -REACH) * value) / this.range;
    }

    outline(row, x0, x1) {
      const values = [row[0], row.slice(0, 2).at(-1)].map((letter) => this.value(letter));
      if (values.includes(null)) return "";
      const [y0, y1] = values.map((value) => this.y(value));
      const shape = row.length > 1 ? this.shape(row[2]) : LINEAR;
      const peak = this.peak.map((letter) => this.value(letter));
      const [x, y] = [+this.x(peak[0]).toFixed(1), this.y(peak[1])];
      let curve = path("L", x1, y1);
      if (!peak.includes(null) && x0 < x && x < x1) {
        curve = path("L", x, y, x1, y1);
        if (shape > LINEAR) curve = path("Q", (x0 + x) / 2, y, x, y, (x + x1) / 2, y, x1, y1);
      } else if (shape > LINEAR) {
        const upward = (shape === TO_POSITIVE) !== this.isDownward ? 1 : -1;
        const bulge = upward * Math.max(BULGE * Math.abs(y1 - y0), LEAST_BULGE);
        curve = path("Q", (x0 + x1) / 2, (y0 + y1) / 2 - bulge, x1, y1);
      }
      return path("M", x0, AXIS, x0, y0) + curve + path("L", x1, AXIS);
    }

    draw() {
      const sizes = this.handles.map(({ dataset }) => Math.abs(this.value(dataset.box) ?? 0));
      if (!this.isDragging) this.range = roundAbove(Math.max(this.scale, ...sizes));
      const outlines = this.rows.map((row, at) => this.outline(row, this.xs[at], this.xs[at + 1]));
      this.svg.querySelector(".own").setAttribute("d", outlines.join(""));
      this.svg.querySelectorAll(".tick").forEach((tick, at) => {
        const value = tidy((1 - at / 2) * this.range, 4);
        tick.textContent = (value > 0 ? "+" : "") + this.text(value).replace("-", "−");
      });
      for (const handle of this.handles) this.place(handle);
    }

    isPeak(handle) {
      return handle.dataset.box === this.peak[1];
    }

    // A peak waits half-way along, off the axis, until it has a place.
    place(handle) {
      const { box: letter, x: station } = handle.dataset;
      const value = this.value(letter);
      const isPeak = this.isPeak(handle);
      const place = isPeak ? this.value(this.peak[0]) : null;
      const x = isPeak ? this.x(clamp(place ?? this.length / 2, 0, this.length)) : station;
      const y = this.y(value ?? (isPeak ? this.range / 2 : 0));
      let spoken = value === null ? this.section.dataset.unset : `${this.text(value)} ${this.unit}`;
      if (place !== null) spoken += `; ${this.text(place)} ${this.peakUnit}`;
      handle.setAttribute("transform", `translate(${x} ${y})`);
      handle.setAttribute("aria-valuemin", -this.range);
      handle.setAttribute("aria-valuemax", this.range);
      handle.setAttribute("aria-valuenow", value ?? 0);
      handle.setAttribute("aria-valuetext", spoken);
      handle.setAttribute("aria-disabled", this.box(letter).readOnly);
      handle.classList.toggle("unset", value === null);
    }

    dragTo(handle, { clientX, clientY }) {
      const toPlot = this.svg.getScreenCTM().inverse();
      const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toPlot);
      const letter = handle.dataset.box;
      const at = this.ends.indexOf(letter);
      const neighbours = at < 0 ? [] : [this.ends[at - 1], this.ends[at + 1]].filter(Boolean);
      const near = [0, ...neighbours.map((other) => this.value(other))].find(
        (value) => value !== null && Math.abs(this.y(value) - y) < SNAP,
      );
      const fraction = clamp((y - AXIS) / (this.isDownward ? REACH : -REACH), -1.1, 1.1);
      this.set(letter, near ?? onGrid(fraction * this.range, powerBelow(this.range / 40)));
      if (!this.isPeak(handle)) return;
      const along = clamp((x - LEFT) / (RIGHT - LEFT), 0, 1);
      this.set(this.peak[0], onGrid(along * this.length, powerBelow(this.length / 100)));
    }

    // Up and down are as on the screen, whichever side is positive. Shift takes smaller steps.
    press(handle, event) {
      const { key, shiftKey } = event;
      const letter = handle.dataset.box;
      const fineness = shiftKey ? 0.1 : 1;
      const step = fineness * powerBelow(this.scale / 15);
      const value = this.value(letter) ?? 0;
      if (key in KEY_STEPS) {
        this.set(letter, tidy(value + KEY_STEPS[key] * step * (this.isDownward ? -1 : 1)));
      } else if (key in SIDE_STEPS && this.isPeak(handle)) {
        const stride = fineness * powerBelow(this.length / 15);
        const place = this.value(this.peak[0]) ?? onGrid(this.length / 2, stride);
        this.set(this.peak[0], tidy(clamp(place + SIDE_STEPS[key] * stride, 0, this.length)));
      } else if (key in SIDE_STEPS) {
        this.set(letter, tidy(value + SIDE_STEPS[key] * step));
      } else if (key === "0") {
        this.set(letter, 0);
      } else if (key === "Enter") {
        this.box(letter).focus();
      } else {
        return;
      }
      event.preventDefault();
    }

    listenTo(handle) {
      const box = this.box(handle.dataset.box);
      let settled = "";
      const entries = () => [box, ...this.peak.map((l) => this.box(l))].map((b) => b.value).join();
      // As a box does, a point reports a change when it is let go or left.
      const settle = () => {
        if (settled !== entries()) box.dispatchEvent(new Event("change", { bubbles: true }));
        settled = entries();
      };
      handle.addEventListener("focus", () => (settled = entries()));
      handle.addEventListener("blur", settle);
      handle.addEventListener("keydown", (event) => this.press(handle, event));
      // Safari ignores touch-action inside an SVG.
      handle.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
      handle.addEventListener("pointerdown", (event) => {
        if (event.button || box.readOnly) return;
        event.preventDefault();
        handle.focus({ preventScroll: true });
        handle.setPointerCapture(event.pointerId);
        this.isDragging = true;
      });
      handle.addEventListener("pointermove", (event) => {
        if (handle.hasPointerCapture(event.pointerId)) this.dragTo(handle, event);
      });
      handle.addEventListener("pointerup", (event) => {
        if (this.isDragging && !box.value) this.dragTo(handle, event); // A tap sets a zero.
      });
      handle.addEventListener("lostpointercapture", () => {
        this.isDragging = false;
        this.draw();
        settle();
      });
    }
  }

  for (const section of document.querySelectorAll(".diagram")) {
    const plot = new Plot(section);
    section.classList.add("live");
    section.addEventListener("input", () => plot.draw());
    // site.js fills and locks boxes without an event, but marks their parts as it does.
    const observer = new MutationObserver(() => plot.draw());
    for (const part of section.querySelectorAll(".part")) {
      observer.observe(part, { attributes: true, subtree: true });
    }
    for (const handle of plot.handles) plot.listenTo(handle);
    plot.draw();
  }
})();
