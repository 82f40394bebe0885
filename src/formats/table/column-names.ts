// What the names in a header say about their columns.

/** Lower case, without units, TeX and punctuation: `$\eta$ (rad)` gives `eta`, and `Unnamed: 0` `unnamed0`. */
function keyOf(name: string): string {
  if (name.length > 60) return '?';
  const key = name.normalize('NFKC').toLowerCase();
  return key.replace(/(?<=\S)\s*[([].*/, '').replace(/[\s$\\{}_^.:-]/g, '');
}

const TIME = /^(?:c?t|time|x0|tau|τ|eta|η|conformaltime)$/;
const CARTESIAN = ['x', 'y', 'z', 'w', 'x1', 'x2', 'x3', 'x4'];
/** Polar angles first, the azimuth last. */
const ANGLES = 'chi χ psi ψ theta θ theta1 θ1 theta2 θ2 theta3 θ3 angle phi φ varphi'.split(' ');
const INDEX = /^(?:|#|id|idx|index|row|no|unnamed\d+|(?:index)?level0|label|name|element|node|vertex|point)$/;

/** The earlier element's column, then the later one's. */
const EDGE_COLUMNS = [
  'from to',
  'source target',
  'source destination',
  'src dst',
  'src dest',
  'src tgt',
  'past future',
  'earlier later',
  'before after',
  'lower upper',
  'parent child',
  'ancestor descendant',
  'predecessor successor',
  'cause effect',
  'tail head',
  'start end',
  'fromnodeid tonodeid',
  'node1 node2',
  'endnodes1 endnodes2',
  'i j',
  'u v',
].map((pair) => pair.split(' '));

export const isTimeName = (name: string): boolean => TIME.test(keyOf(name));
export const isAngleName = (name: string): boolean => ANGLES.includes(keyOf(name));
export const isIndexName = (name: string): boolean => INDEX.test(keyOf(name));
export const isConformalTimeName = (name: string): boolean => /^(?:eta|η|conformaltime)$/.test(keyOf(name));
export const isRadiusName = (name: string): boolean => /^(?:r|rho|ρ|radius)$/.test(keyOf(name));
export const isDepthName = (name: string): boolean => keyOf(name) === 'z';
/** Radial and null coordinates, which flat and closed spaces do not take. */
export const isForeignCoordinate = (name: string): boolean =>
  isRadiusName(name) || /^[uv]$/.test(keyOf(name));

/** The place of a spatial coordinate in the usual order, or -1. */
export const spatialRank = (name: string): number => [...CARTESIAN, ...ANGLES].indexOf(keyOf(name));

export function edgeColumns(names: readonly string[]): [from: number, to: number] | undefined {
  const keys = names.map(keyOf);
  const pair = EDGE_COLUMNS.find((ends) => ends.every((end) => keys.includes(end)));
  return pair && [keys.indexOf(pair[0]), keys.indexOf(pair[1])];
}

const isCoordinateName = (name: string) =>
  isTimeName(name) || spatialRank(name) >= 0 || isForeignCoordinate(name);

/** Whether, among these names, this one is a coordinate or an end of an edge. */
export function isUsedName(name: string, names: readonly string[]): boolean {
  return isCoordinateName(name) || (edgeColumns(names)?.includes(names.indexOf(name)) ?? false);
}

export const namesCoordinates = (names: readonly string[]): boolean =>
  names.filter(isCoordinateName).length >= 2;

/** Whether these words are a header, rather than a sentence that happens to hold "from" and "to". */
export function isKnownHeader(names: readonly string[]): boolean {
  if (namesCoordinates(names)) {
    return 2 * names.filter((name) => isCoordinateName(name) || isIndexName(name)).length >= names.length;
  }
  if (names.some(isTimeName) && names.some((name) => /^(?:a|scalefactor)$/.test(keyOf(name))))
    return names.length <= 3;
  return edgeColumns(names) !== undefined && names.length <= 4;
}
