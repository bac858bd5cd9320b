// The library's SVG, with its nodes and arrows ready to be lit.

import { byId, onClick, refusal } from "./dom";
import { type Lit, watch } from "./linking";
import type { Shown } from "./protocol";

/** A small picture is enlarged by this much, as far as there is room. */
const ENLARGEMENT = 1.5;
/** One press of a button zooms by this factor, up to so many times the picture's own size. */
const ZOOM_STEP = 1.6;
const MOST_ENLARGEMENT = 2;
/** At this scale the labels are easy to read, and no zoom is offered. */
const LEGIBLE = 0.7;
/** Below this scale the lines would fade, so they are drawn with a width of their own. */
const DISTANT = 0.3;

export class Picture {
  private nodes: Element[] = [];
  private arrows: Element[] = [];
  private shown = "";
  private svg: HTMLElement | null = null;
  /** The picture's size over that at which it just fits its frame. */
  private zoom = 1;

  constructor(
    private readonly frame: HTMLElement,
    private readonly onPoint: (point: number | null) => void,
  ) {
    onClick("zoom-in", () => {
      this.zoomBy(ZOOM_STEP);
      // The middle of a ring is empty.
      this.centre(this.middleNode());
    });
    onClick("zoom-out", () => {
      this.zoomBy(1 / ZOOM_STEP);
    });
    new ResizeObserver(() => {
      this.zoomBy(1);
    }).observe(frame, { box: "border-box" });
  }

  /** If the new picture is `ofSamePoints` as the last, the zoom stays, and so does the point in the middle. */
  show(picture: Shown<string>, ofSamePoints: boolean): void {
    const aim = ofSamePoints && this.zoom > 1 ? this.middleNode() : null;
    if ("refusal" in picture) {
      this.frame.replaceChildren(refusal(picture.refusal));
      this.shown = "";
      this.svg = null;
    } else if (picture.value !== this.shown) {
      this.svg = this.parse(picture.value);
      this.frame.replaceChildren(this.svg);
      this.shown = picture.value;
      this.zoom = aim === null ? 1 : this.zoom;
    }
    this.zoomBy(1);
    if (aim !== null) {
      this.centre(Math.min(aim, this.nodes.length - 1));
    }
  }

  /** The way from the middle of the frame to that of a node. */
  private wayTo(node: Element): [x: number, y: number] {
    const from = this.frame.getBoundingClientRect();
    const to = node.getBoundingClientRect();
    return [to.x - from.x + (to.width - from.width) / 2, to.y - from.y + (to.height - from.height) / 2];
  }

  /** The index of the node that is nearest to the middle of the frame. */
  private middleNode(): number {
    const distances = this.nodes.map((node) => Math.hypot(...this.wayTo(node)));
    return distances.indexOf(Math.min(...distances));
  }

  private centre(index: number): void {
    const node = this.nodes[index];
    if (node !== undefined) {
      this.frame.scrollBy(...this.wayTo(node));
    }
  }

  /** Sizes the picture, and keeps what is in the middle of the frame there. */
  private zoomBy(factor: number): void {
    const { frame, svg } = this;
    const controls = byId("zoom", HTMLElement);
    if (svg === null) {
      controls.hidden = true;
      return;
    }
    const width = Number(svg.getAttribute("width"));
    const height = Number(svg.getAttribute("height"));
    const fitting = Math.min((frame.offsetWidth - 1) / width, (frame.offsetHeight - 1) / height, ENLARGEMENT);
    // The library has scaled a huge picture down already.
    const ownWidth = Number(svg.getAttribute("viewBox")?.split(" ")[2]);
    const most = Math.max((MOST_ENLARGEMENT * ownWidth) / (width * fitting), 1);
    const before = this.zoom;
    this.zoom = Math.min(Math.max(before * factor, 1), most);
    const middle = [frame.scrollLeft + frame.clientWidth / 2, frame.scrollTop + frame.clientHeight / 2] as const;
    svg.style.width = `${String(width * fitting * this.zoom)}px`;
    svg.style.height = `${String(height * fitting * this.zoom)}px`;
    const growth = this.zoom / before;
    frame.scrollTo(middle[0] * growth - frame.clientWidth / 2, middle[1] * growth - frame.clientHeight / 2);
    frame.classList.toggle("is-distant", (width * fitting * this.zoom) / ownWidth < DISTANT);
    controls.hidden = fitting >= LEGIBLE && this.zoom === 1;
    byId("zoom-out", HTMLButtonElement).disabled = this.zoom === 1;
    byId("zoom-in", HTMLButtonElement).disabled = this.zoom === most;
  }

  light({ points, arrows }: Lit): void {
    this.frame.classList.toggle("has-lit", points.size > 0);
    this.nodes.forEach((node, index) => node.classList.toggle("lit", points.has(index + 1)));
    this.arrows.forEach((arrow, index) => arrow.classList.toggle("lit", arrows.has(index + 1)));
  }

  /** The library has escaped any names of states. */
  private parse(source: string): HTMLElement {
    const svg = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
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
