// Finds the places that the pointer means on a map.

const REACH_PIXELS = 12;

// A hand moves a little during a click.
const LONGEST_CLICK_PIXELS = 4;

/**
 * The dot that shows at the pointer comes first, and then those that it hides. Beside any dot, it is the nearest.
 * @param {PointMap} map Its layer's depthOf(place) is greater for a dot that is drawn later, and 0 for a plain one.
 * @param {number} across
 * @param {number} down
 * @returns {number[]} Places.
 */
function findPlacesAt(map, across, down) {
  const near = [];
  for (let place = 0; place < map.places.count; place++) {
    if (Math.abs(map.across(place) - across) <= REACH_PIXELS && Math.abs(map.down(place) - down) <= REACH_PIXELS) {
      // From the middle of the pointer's pixel.
      const distance = Math.hypot(map.across(place) - across - 0.5, map.down(place) - down - 0.5);
      near.push({ place, distance, depth: map.layer.depthOf(place) });
    }
  }

  const isUnderPointer = ({ place, depth }) => {
    const size = depth > 0 ? map.dotSize : map.dotSize - 1;
    const spans = (middle, pointer) => {
      const pixel = Math.floor(pointer) - Math.floor(middle) + (size >> 1);
      return pixel >= 0 && pixel < size;
    };
    return spans(map.across(place), across) && spans(map.down(place), down);
  };
  near.sort((one, other) => one.distance - other.distance);
  const hit = near.filter(isUnderPointer).sort((one, other) => other.depth - one.depth);
  return (hit.length > 0 ? hit : near.slice(0, 1)).map(each => each.place);
}

/**
 * @param {PointMap} map
 * @param {(place: number) => string[]} describe
 * @returns {Tooltip}
 */
function tooltipOfMap(map, describe) {
  return new Tooltip().follow(map.canvas, (across, down) =>
    findPlacesAt(map, across, down).slice(0, 1).flatMap(describe));
}

/**
 * @param {PointMap} map
 * @param {(places: number[]) => void} pick Is not called for the click that ends a drag.
 */
function onMapClick(map, pick) {
  let start = null;
  map.canvas.addEventListener("pointerdown", event => { start = event; });
  map.canvas.addEventListener("click", event => {
    if (start && Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) <= LONGEST_CLICK_PIXELS) {
      pick(findPlacesAt(map, event.offsetX, event.offsetY));
    }
  });
}
