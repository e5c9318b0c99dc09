export { describeLocation, identityOf } from './address.js';
export { BRIDGE_LINES, MOVEMENTS, type BridgeLine } from './bridge-lines.js';
export { FigureLink, SourceLink, Sources, useOpenFigure } from './links.js';
export { PolicyLink } from './policy-link.js';
