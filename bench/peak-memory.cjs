// Preloaded into a measured process: leaves its peak resident bytes in a file.
const { writeFileSync } = require('node:fs');

process.on('exit', () => {
  writeFileSync(String(process.env.CAUSET_PEAK_FILE), String(1024 * process.resourceUsage().maxRSS));
});
