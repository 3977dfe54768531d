// A map of points that pans and zooms. It needs no tiles, and sets pixels itself, so a million points stay smooth.
const KM_PER_DEGREE = 111.2;
const RING_RADIUS = 10;

function unpack(base64, ArrayType) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let place = 0; place < text.length; place++) {
    bytes[place] = text.charCodeAt(place);
  }

  return new ArrayType(bytes.buffer);
}

// One of the page's colours, as a pixel of an image.
function pixelOf(name) {
  const channels = colour(name).match(/\w\w/g).map(digits => parseInt(digits, 16));
  return new Uint32Array(new Uint8Array([...channels, 255]).buffer)[0];
}

function swatch(name, text) {
  return element("span", {}, element("i", { class: name, "aria-hidden": "true" }, "●"), text);
}

// Positions in km east and south, on a sinusoidal projection about their middle.
class Places {
  constructor(packed) {
    const degrees = unpack(packed, Float32Array);
    this.count = degrees.length / 2;
    [this.x, this.y] = [new Float32Array(this.count), new Float32Array(this.count)];

    // Measured from the first place, so that a population may lie across the date line.
    let middle = 0;
    for (let place = 0; place < this.count; place++) {
      this.x[place] = (degrees[2 * place + 1] - degrees[1] + 540) % 360 - 180;
      middle += this.x[place] / this.count;
    }

    for (let place = 0; place < this.count; place++) {
      this.x[place] = (this.x[place] - middle) * KM_PER_DEGREE * Math.cos(degrees[2 * place] * Math.PI / 180);
      this.y[place] = (degrees[0] - degrees[2 * place]) * KM_PER_DEGREE;
    }
  }

  boxOf(places) {
    const box = { west: Infinity, east: -Infinity, north: Infinity, south: -Infinity };
    for (const place of places) {
      box.west = Math.min(box.west, this.x[place]);
      box.east = Math.max(box.east, this.x[place]);
      box.north = Math.min(box.north, this.y[place]);
      box.south = Math.max(box.south, this.y[place]);
    }

    return box;
  }
}

class PointMap {
  // The layer marks pixels in mark(map), and may draw beneath them in shade(map, context).
  constructor(places, title, legend, affected, layer) {
    const label = `${title}. Arrow keys move it.`;
    Object.assign(this, { places, layer, x: 0, y: 0, scale: 1, ground: null, isDue: false });
    this.canvas = element("canvas", { class: "map", tabindex: 0, role: "img", "aria-label": label });
    this.marks = element("canvas");
    this.ringed = null;
    const [whole, reached] = [places.boxOf(places.x.keys()), affected.length > 0 && places.boxOf(affected)];
    const button = (text, click, name) => element("button", { click, "aria-label": name }, text);
    this.buttons = element("div", { class: "actions" },
      button("+", () => this.zoom(1.5), "Zoom in"),
      button("−", () => this.zoom(1 / 1.5), "Zoom out"),
      reached && button(capitalise(legend.episode), () => this.frame(reached)),
      button(`All ${legend.places}`, () => this.frame(whole)));
    this.box = reached || whole;
    this.listen();
    new ResizeObserver(() => this.resize()).observe(this.canvas);
  }

  listen() {
    const on = (name, listener) => this.canvas.addEventListener(name, listener, { passive: false });
    on("pointerdown", event => this.canvas.setPointerCapture(event.pointerId));
    on("pointermove", event => event.buttons === 1 && this.pan(event.movementX, event.movementY));
    on("wheel", event => {
      // Until the map has been clicked, the wheel scrolls the page.
      if (document.activeElement === this.canvas) {
        event.preventDefault();
        this.zoom(event.deltaY < 0 ? 1.25 : 0.8, event.offsetX, event.offsetY);
      }
    });
    const moves = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };
    on("keydown", event => {
      if (moves[event.key]) {
        event.preventDefault();
        this.pan(...moves[event.key]);
      }
    });
  }

  resize() {
    if (this.canvas.clientWidth > 0) {
      this.width = this.canvas.width = this.marks.width = this.canvas.clientWidth;
      this.height = this.canvas.height = this.marks.height = this.canvas.clientHeight;
      this.image = new ImageData(this.width, this.height);
      this.pixels = new Uint32Array(this.image.data.buffer);
      this.frame(this.box);
    }
  }

  frame(box) {
    const fit = (pixels, km) => 0.9 * pixels / Math.max(km, 30);
    this.box = box;
    this.scale = Math.min(fit(this.width, box.east - box.west), fit(this.height, box.south - box.north));
    this.x = (box.west + box.east - this.width / this.scale) / 2;
    this.y = (box.north + box.south - this.height / this.scale) / 2;
    this.pan(0, 0);
  }

  zoom(factor, across = this.width / 2, down = this.height / 2) {
    const bounded = Math.min(1000, Math.max(0.01, this.scale * factor)) / this.scale;
    this.scale *= bounded;
    this.pan(across * (1 - bounded), down * (1 - bounded));
  }

  /**
   * Draws a ring around a place, and moves the map to it if it is out of view.
   * @param {?number} place Null for no ring.
   */
  ring(place) {
    this.ringed = place;
    if (place !== null && !this.isInView(place)) {
      this.pan(this.width / 2 - this.across(place), this.height / 2 - this.down(place));
    }

    this.refresh();
  }

  /**
   * @param {number} place
   * @returns {boolean}
   */
  isInView(place) {
    const across = this.across(place);
    const down = this.down(place);
    return across >= 0 && across < this.width && down >= 0 && down < this.height;
  }

  pan(across, down) {
    this.x -= across / this.scale;
    this.y -= down / this.scale;
    this.ground = null;
    this.refresh();
  }

  refresh() {
    if (!this.isDue && this.image) {
      this.isDue = true;
      requestAnimationFrame(() => this.draw());
    }
  }

  across(place) {
    return (this.places.x[place] - this.x) * this.scale;
  }

  down(place) {
    return (this.places.y[place] - this.y) * this.scale;
  }

  dot(place, pixel, size = this.dotSize) {
    const left = Math.floor(this.across(place)) - (size >> 1);
    const top = Math.floor(this.down(place)) - (size >> 1);
    if (left >= 0 && top >= 0 && left + size <= this.width && top + size <= this.height) {
      for (let row = top; row < top + size; row++) {
        for (let column = left; column < left + size; column++) {
          this.pixels[row * this.width + column] = pixel;
        }
      }
    }
  }

  draw() {
    this.isDue = false;
    if (this.ground === null) {
      this.drawGround();
    }

    const context = this.canvas.getContext("2d");
    context.clearRect(0, 0, this.width, this.height);
    this.layer.shade?.(this, context);
    this.pixels.set(this.ground);
    this.layer.mark(this);
    this.marks.getContext("2d").putImageData(this.image, 0, 0);
    context.drawImage(this.marks, 0, 0);
    if (this.ringed !== null) {
      this.drawRing(context);
    }

    this.drawScale(context);
  }

  /** @param {CanvasRenderingContext2D} context */
  drawRing(context) {
    context.beginPath();
    context.arc(this.across(this.ringed), this.down(this.ringed), RING_RADIUS, 0, 2 * Math.PI);

    // The pale edge sets it off from dots of any colour.
    for (const [name, width] of [["card", 6], ["accent", 3]]) {
      context.strokeStyle = colour(name);
      context.lineWidth = width;
      context.stroke();
    }
  }

  drawGround() {
    let seen = 0;
    for (let place = 0; place < this.places.count; place++) {
      seen += this.isInView(place) ? 1 : 0;
    }

    const spacing = Math.sqrt(this.width * this.height / (seen + 1));
    this.dotSize = Math.min(7, Math.max(2, Math.round(spacing / 3)));
    const pixel = pixelOf("place");
    this.pixels.fill(0);
    for (let place = 0; place < this.places.count; place++) {
      this.dot(place, pixel, this.dotSize - 1);
    }

    this.ground = this.pixels.slice();
  }

  drawScale(context) {
    const km = WHOLE_STEPS.find(step => step / 1000 * this.scale >= 50) / 1000;
    context.fillStyle = `${colour("card")}dd`;
    context.fillRect(4, this.height - 30, km * this.scale + 16, 26);
    context.fillStyle = colour("ink");
    context.fillRect(12, this.height - 11, km * this.scale, 2);
    context.font = "12px system-ui";
    context.fillText(`${format(km)} km`, 12, this.height - 15);
  }
}
