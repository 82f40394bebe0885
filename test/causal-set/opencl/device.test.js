// These run in turn in one process. Side by side, each would compile the kernels before the driver had cached them.
import './results.js';
import './addon.js';
import './command.js';
