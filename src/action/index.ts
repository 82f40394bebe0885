export { actionOf, type ActionOptions, type Convention, type Dimension } from './benincasa-dowker.js';
