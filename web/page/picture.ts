// The library's SVG, with its nodes and arrows ready to be lit.

import { refusal } from "./dom";
import { type Lit, watch } from "./linking";
import type { Shown } from "./protocol";

/** A small picture is enlarged by this much, as far as there is room. */
const ENLARGEMENT = 1.5;
/** Labels cannot be read below this scale, so a large picture scrolls instead. */
const LEAST_SCALE = 0.55;

export class Picture {
  private nodes: Element[] = [];
  private arrows: Element[] = [];
  private shown = "";

  constructor(
    private readonly frame: HTMLElement,
    private readonly onPoint: (point: number | null) => void,
  ) {}

  show(picture: Shown<string>): void {
    if ("refusal" in picture) {
      this.frame.replaceChildren(refusal(picture.refusal));
      this.shown = "";
    } else if (picture.value !== this.shown) {
      this.frame.replaceChildren(this.parse(picture.value));
      this.shown = picture.value;
    }
  }

  light({ points, arrows }: Lit): void {
    this.frame.classList.toggle("has-lit", points.size > 0);
    this.nodes.forEach((node, index) => node.classList.toggle("lit", points.has(index + 1)));
    this.arrows.forEach((arrow, index) => arrow.classList.toggle("lit", arrows.has(index + 1)));
  }

  /** The SVG holds only numbers that the library wrote, and none of the visitor's text. */
  private parse(source: string): Element {
    const svg = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
    const scaled = (side: string, scale: number): string =>
      `${String(Number(svg.getAttribute(side)) * scale)}px`;
    svg.style.width = scaled("width", ENLARGEMENT);
    svg.style.minWidth = scaled("width", LEAST_SCALE);
    svg.style.minHeight = scaled("height", LEAST_SCALE);
    this.arrows = this.group(svg, "path", "arrow");
    this.nodes = this.group(svg, "circle", "node");
    return svg;
  }

  /** Joins each such shape with what follows it, its head or its label. They come point by point. */
  private group(svg: Element, shape: string, className: string): Element[] {
    return [...svg.querySelectorAll(shape)].map((first, index) => {
      const group = document.createElementNS(svg.namespaceURI, "g");
      const second = first.nextElementSibling;
      group.setAttribute("class", className);
      first.replaceWith(group);
      group.append(first, second ?? "");
      watch(group, index + 1, this.onPoint);
      return group;
    });
  }
}
