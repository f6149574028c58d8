// Carrying trains on between frames.

/** A train's west end in metres and its speed in m/s, as they are by now. */
export function carriedOn(bench, { west, velocity, heading, acceleration = 0, target = 0 }) {
  const [seconds, before] = [bench.sinceFrame, Math.abs(velocity)];
  const changing = acceleration ? Math.max(0, Math.min(seconds, (target - before) / acceleration)) : 0;
  const speed = before + acceleration * changing;
  return { west: west + heading * (((before + speed) / 2) * changing + speed * (seconds - changing)), speed };
}

/** The trains on a plain track. One that runs through a station is listed under the track where it started: its `home`. */
export function trainsOn(bench, { name }) {
  return Object.entries(bench.trains).flatMap(([home, trains]) => trains.flatMap((train) => {
    const west = train.on ? train.on[name.toUpperCase()] : home === name ? train.west : undefined;
    return west === undefined ? [] : [{ ...train, west, home, key: home === name ? train.number : `${home}-${train.number}` }];
  }));
}

export const isRidden = ({ cab }, { home, number }) => cab?.track === home && cab.number === number;

/** Calls `draw` for each picture that the browser shows, for as long as `element` is on the page. */
export function animate(bench, element, draw) {
  const turn = () => {
    if (!element.isConnected || bench.signal.aborted) return;
    draw();
    requestAnimationFrame(turn);
  };
  requestAnimationFrame(turn);
}

/** Sets an attribute only if it differs, which spares the browser a new picture. */
export function put(element, name, value) {
  if (element.getAttribute(name) !== String(value)) element.setAttribute(name, value);
}

export function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}
