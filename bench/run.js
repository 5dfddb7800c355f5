// Runs every `*.bench.js` here, or those whose names are given. Each exports a function that returns its rows:
// `{ what, value, unit, limit }`, where `limit` is the most that is allowed, if there is one.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';

const wanted = process.argv.slice(2);
const files = readdirSync('bench').filter(
  (name) => name.endsWith('.bench.js') && (wanted.length === 0 || wanted.some((each) => name.startsWith(each))),
);

console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n\n| Case | Measured | Target |\n| --- | --- | --- |`,
);
for (const file of files.sort()) {
  const { default: measure } = await import(`./${file}`);
  for (const { what, value, unit, limit } of await measure()) {
    const missed = limit !== undefined && !(value <= limit);
    if (missed) process.exitCode = 1;
    console.log(
      `| ${what} | ${Number(value.toPrecision(3))} ${unit} | ${limit === undefined ? '' : `${limit} ${unit}`}${missed ? ' (missed)' : ''} |`,
    );
  }
}
