/** Such as `1:30.50` or `2:00:00`. @param {number} seconds @param {number} [digits] */
export function formatTime(seconds, digits = 0) {
  const rounded = Number(Math.abs(seconds).toFixed(digits));
  const [hours, minutes] = [Math.floor(rounded / 3600), Math.floor(rounded / 60) % 60];
  const rest = (rounded % 60).toFixed(digits).padStart(digits ? digits + 3 : 2, '0');
  const clock = hours ? `${hours}:${String(minutes).padStart(2, '0')}` : minutes;
  return `${seconds < 0 && rounded > 0 ? '-' : ''}${clock}:${rest}`;
}

/** Seconds from `90`, `90s`, `1:30.5` or `0:01:30`; otherwise `NaN`. @param {string} text */
export function parseTime(text) {
  const [, sign, clock] = /^(-?)(\d+(?::[0-5]?\d){0,2}(?:\.\d*)?)s?$/.exec(text.trim()) ?? [];
  if (!clock) return Number.NaN;
  return clock.split(':').reduce((sum, unit) => sum * 60 + Number(unit), 0) * (sign ? -1 : 1);
}

/** @param {number} amount @param {string} unit */
function scaled(amount, unit) {
  const power = Math.max(0, Math.min(Math.floor(Math.log10(amount * 1.0005) / 3), 4));
  return `${Number((amount / 1000 ** power).toPrecision(3))} ${['', 'k', 'M', 'G', 'T'][power]}${unit}`;
}

/** @param {number} bytes */
export const formatBytes = (bytes) => scaled(bytes, 'B');

/** @param {number} bytes @param {number} seconds */
export const formatRate = (bytes, seconds) => scaled((bytes * 8) / seconds, 'bit/s');

/** Such as `1 gap` or `1,200 packets`. @param {number} count @param {string} noun */
export const counted = (count, noun) =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
