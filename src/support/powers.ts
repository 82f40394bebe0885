// Importing this keeps the bits of `**` that Node 20 and 22 give. From Node 24 on, V8 asks the C library, whose last
// bit differs, and seeded chains would then log other actions. The switch holds for the whole process.
import { setFlagsFromString } from 'node:v8';

/** With a literal base, the parser would compute the power. */
const fourthPower = (base: number) => base ** 4;

if (fourthPower(0.9) !== 0.6561000000000001) setFlagsFromString('--no-use-std-math-pow');
