// Prints the median speed-up of one law's loop in wasm.rs over its peer's. The two take turns.
import { readFileSync } from "node:fs";

const [path, law] = process.argv.slice(2);
const loops = (await WebAssembly.instantiate(readFileSync(path))).instance.exports;

function time(name) {
  const start = performance.now();
  for (let seed = 0n; seed < 32n; seed++) loops[name](seed);
  return performance.now() - start;
}

// The first rounds let the engine optimise both.
const ratios = Array.from({ length: 121 }, () => time(`${law}_peer`) / time(law)).slice(20);
console.log(ratios.sort((a, b) => a - b)[50].toFixed(2));
