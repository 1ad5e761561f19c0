// Time npm's alz-predictor: `node engine_alz.js PACKAGE_FOLDER`, with one character a symbol on stdin.
const exported = require(process.argv[2]);
const Predictor = exported.default ?? exported;
const symbols = [...require("fs").readFileSync(0, "utf8")];

function guesses() {
  const predictor = new Predictor();
  return symbols.map((symbol, step) => {
    const scores = step ? Object.entries(predictor.predict()) : [];
    predictor.add(symbol);
    return scores.reduce((best, each) => (each[1] > best[1] ? each : best), [null, -1])[0];
  });
}

const rounds = Array.from({ length: 5 }, () => {
  const start = performance.now();
  return { guesses: guesses(), seconds: (performance.now() - start) / 1000 };
});
console.log(JSON.stringify(rounds.reduce((best, each) => (each.seconds < best.seconds ? each : best))));
