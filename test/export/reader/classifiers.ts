/** From codes to probabilities, as docs/model-file.md and docs/learners say. Arrays are given as bytes. */
const word = (bytes, position) => bytes.readUInt32LE(4 * position);
const float = (bytes, position) => bytes.readFloatLE(4 * position);
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const shares = (values) => values.map((value) => value / total(values));
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function leafOf(tree, codes, node = 0) {
  const type = word(tree, node) % 4;
  if (type === 0) return node;
  const code = codes[word(tree, node) >>> 2];
  const size = word(tree, node + 2);
  const listed = (index) => tree.readUInt16LE(4 * (node + 3) + 2 * index);
  const [words, goesLeft] = {
    1: () => [1, code >= size && code <= word(tree, node + 3)],
    2: () => [size, code < 32 * size && (word(tree, node + 3 + Math.floor(code / 32)) >>> (code % 32)) % 2],
    3: () => [Math.ceil(size / 2), times(size, listed).includes(code)],
  }[type]();
  return leafOf(tree, codes, goesLeft ? node + 3 + words : word(tree, node + 1));
}

function forest(codes, { power, priorShare, priors, classWeights }, trees) {
  const votes = priors.map(() => 0);
  for (const tree of trees) {
    const leaf = leafOf(tree, codes);
    for (const entry of times(word(tree, leaf) >>> 2, (index) => word(tree, leaf + 1 + index)))
      votes[entry >>> 16] += entry % 65_536;
  }
  const v = shares(votes.map((count, c) => classWeights[c] * count ** power));
  const f = shares(priors.map((prior, c) => classWeights[c] * prior));
  return v.map((_, c) => (1 - priorShare) * v[c] + priorShare * f[c]);
}

function boosting(codes, { inputs, boosters, classWeights }, arrays) {
  const logOdds = boosters.map(({ bias, tables, trees }) => {
    const bins = inputs.map(
      ({ feature, partner, step, mask }, i) =>
        arrays[tables[i]][(codes[feature] + step * codes[partner]) & mask],
    );
    let sum = bias;
    for (let rest = arrays[trees]; rest.length > 0; rest = rest.subarray(4 + 4 * word(rest, 0)))
      sum += float(rest.subarray(4), leafOf(rest.subarray(4), bins) + 1);
    return sum;
  });
  if (classWeights.length === 2) logOdds.unshift(-logOdds[0]);
  return shares(
    logOdds.map((odds, c) => classWeights[c] / (1 + Math.exp(-Math.max(-20, Math.min(20, odds))))),
  );
}

function linear(codes, { classes, scale, terms }, [slots, values, weights]) {
  const scores = times(classes, (c) => float(weights, c));
  let start = 0;
  for (const { feature, codes: entries } of terms) {
    const entry = start + codes[feature];
    for (let c = 0; c < classes && codes[feature] < entries; c++)
      scores[c] += float(values, entry) * float(weights, word(slots, entry) * classes + c);
    start += entries;
  }
  return shares(scores.map((score) => Math.exp(Math.max(-20, scale * (score - Math.max(...scores))))));
}

function naiveBayes(codes, { terms, weights, smoothing, classCounts, classWeights }, arrays) {
  const evenShare = total(classCounts) / classCounts.filter(Boolean).length;
  const worth = classCounts.map((count) => Math.min(evenShare / count / smoothing, 1e12));
  const scores = classCounts.map((count, c) => Math.log(count) + Math.log(classWeights[c]));
  terms.forEach(({ feature, scale }, term) => {
    const [starts, classes, counts] = arrays.slice(3 * term);
    const bin = Math.ceil(codes[feature] * scale);
    if (weights[term] < 0.02 || bin + 1 >= starts.length / 4) return;
    for (let entry = word(starts, bin); entry < word(starts, bin + 1); entry++) {
      const c = word(classes, entry);
      scores[c] += Math.fround(weights[term] * Math.log(1 + word(counts, entry) * worth[c]));
    }
  });
  const behind = scores.map((score) => Math.max(...scores) - score);
  const softmax = shares(behind.map((gap) => (gap >= 30 ? 0 : Math.exp(-gap))));
  return softmax.map((share) => 0.99999 * share + 0.00001 / scores.length);
}

function middleOfBin(cuts, code) {
  if (cuts.length === 0) return 0;
  const [first, last] = cuts.length > 1 ? [cuts[1] - cuts[0], cuts.at(-1) - cuts.at(-2)] : [1, 1];
  const edges = [cuts[0] - first, ...cuts, cuts.at(-1) + last];
  return (edges[code - 1] + edges[code]) / 2;
}

function kMeans(codes, { weights, moments, spread }, arrays, features) {
  const k = weights.length;
  function part({ type, cuts }, feature, cluster) {
    const bytes = arrays[feature];
    const centre = times(bytes.length / 8 / k, (axis) => bytes.readDoubleLE(8 * (axis * k + cluster)));
    const code = codes[feature];
    if (type === 'category')
      return 1 - 2 * (centre[code < 1024 ? code : 1] ?? 0) + total(centre.map((share) => share ** 2));
    const { rows, mean, squares } = moments[feature];
    return squares && (((code === 0 ? mean : middleOfBin(cuts, code)) - centre[0]) ** 2 * rows) / squares;
  }
  const distances = weights.map((weight, cluster) =>
    weight === 0 ? Infinity : total(features.map((shape, feature) => part(shape, feature, cluster))),
  );
  const sharpness = features.length / (2 * Math.max(spread, 1e-6));
  return shares(distances.map((d) => Math.max(1e-12, Math.exp(-(d - Math.min(...distances)) * sharpness))));
}

export const CLASSIFIERS = {
  forest,
  tree: forest,
  cart: forest,
  boosting,
  logistic: linear,
  sgd: linear,
  'passive-aggressive': linear,
  'naive-bayes': naiveBayes,
  'k-means': kMeans,
};
