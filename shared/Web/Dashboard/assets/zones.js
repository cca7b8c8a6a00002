// The time zones that a farm can choose from.

/**
 * Chrome still gives these zones their old names, which a recent Linux no longer knows.
 * @type {Record<string, string>}
 */
const RENAMED = {
  "Africa/Asmera": "Africa/Asmara",
  "America/Buenos_Aires": "America/Argentina/Buenos_Aires",
  "America/Catamarca": "America/Argentina/Catamarca",
  "America/Coral_Harbour": "America/Atikokan",
  "America/Cordoba": "America/Argentina/Cordoba",
  "America/Godthab": "America/Nuuk",
  "America/Indianapolis": "America/Indiana/Indianapolis",
  "America/Jujuy": "America/Argentina/Jujuy",
  "America/Louisville": "America/Kentucky/Louisville",
  "America/Mendoza": "America/Argentina/Mendoza",
  "Asia/Calcutta": "Asia/Kolkata",
  "Asia/Katmandu": "Asia/Kathmandu",
  "Asia/Rangoon": "Asia/Yangon",
  "Asia/Saigon": "Asia/Ho_Chi_Minh",
  "Atlantic/Faeroe": "Atlantic/Faroe",
  "Europe/Kiev": "Europe/Kyiv",
  "Pacific/Enderbury": "Pacific/Kanton",
  "Pacific/Ponape": "Pacific/Pohnpei",
  "Pacific/Truk": "Pacific/Chuuk",
};

/** @param {string} zone */
const presentName = (zone) => RENAMED[zone] ?? zone;

export const browsersZone = () => presentName(Intl.DateTimeFormat().resolvedOptions().timeZone);

/** In the order of the alphabet. The browser's list may leave out its own zone, if that is UTC. */
export function allZones() {
  const zones = new Set([browsersZone(), ...Intl.supportedValuesOf("timeZone").map(presentName)]);
  return [...zones].sort();
}
