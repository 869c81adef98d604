// Sukhovilov's estimator for chords in JavaScript, as an example of a program that `check` grades.
//
//     sphere-radius check --require sigma,rank -- node examples/adapter.mjs
//
// It needs no package. Numbers in brackets are the paper's equations.

import { createInterface } from "node:readline";

/**
 * @typedef {{id: string, method: string, kind: string, distances: number[][],
 *   sigma_distance: number, sigma_shape: number, radius_guess: number | null,
 *   as_published: boolean}} Request
 */

/** @type {(values: number[]) => number} */
const sum = (values) => values.reduce((total, value) => total + value, 0);
/** @type {(left: number[], right: number[]) => number} */
const dot = (left, right) => sum(left.map((entry, k) => entry * right[k]));
/** @type {(values: number[]) => number[]} */
const squares = (values) => values.map((value) => value * value);

/**
 * The four eigenpairs of largest magnitude, by Jacobi's rotations.
 * @param {number[][]} matrix
 */
function leading(matrix) {
  const a = matrix.map((row) => [...row]);
  const vectors = a.map((row, i) => row.map((_, j) => Number(i === j)));
  const negligible = (Number.EPSILON * Math.sqrt(sum(squares(a.flat())))) / (4 * a.length);
  for (let turned = true; turned; ) {
    turned = false;
    for (let q = 0; q < a.length; q++) {
      for (let p = 0; p < q; p++) {
        if (Math.abs(a[p][q]) <= negligible) continue;
        const angle = Math.atan((2 * a[p][q]) / (a[q][q] - a[p][p])) / 2;
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        for (const row of [...a, ...vectors]) {
          [row[p], row[q]] = [c * row[p] - s * row[q], s * row[p] + c * row[q]];
        }
        const [upper, lower] = [a[p], a[q]];
        a[p] = upper.map((entry, k) => c * entry - s * lower[k]);
        a[q] = upper.map((entry, k) => s * entry + c * lower[k]);
        a[p][q] = a[q][p] = 0;
        turned = true;
      }
    }
  }
  const pairs = a.map((row, k) => ({ value: row[k], vector: vectors.map((line) => line[k]) }));
  return pairs.sort((left, right) => Math.abs(right.value) - Math.abs(left.value)).slice(0, 4);
}

/**
 * Everything in the reply but its id: (30) and (37), with the rank rule (52).
 * @param {Request} request
 */
function reply(request) {
  if (request.method !== "spectral" || request.kind !== "chord") return { skip: true };
  const cells = request.distances.flat();
  const unit = cells.reduce((longest, cell) => Math.max(longest, cell), 0); // Keeps powers in range.
  if (request.distances.length < 4 || unit === 0 || cells.some((cell) => cell < 0)) {
    return { error: "the table is not valid" };
  }
  const half = request.distances.map((row) => row.map((cell) => (cell / unit) ** 2 / 2));
  const [s, m] = [request.sigma_distance / unit, request.sigma_shape / unit];
  const guess = (request.radius_guess ?? unit / 2) / unit;
  /** @type {(y: number[]) => number} */
  const measured = (y) =>
    (request.as_published ? 2 : 4) * s ** 2 * sum(half.map((row, i) => y[i] * dot(row, y)));

  const pairs = leading(half);
  const tol = 16 * Math.sqrt(half.length) * Number.EPSILON * Math.abs(pairs[0].value);
  const kept = pairs.filter(({ value, vector }) => {
    const gamma = squares(vector);
    const deformed = 4 * ((m * value) / guess) ** 2 * dot(gamma, gamma);
    return Math.abs(value) > 4 * Math.sqrt(measured(gamma) + deformed) + tol;
  });
  const x = half.map((_, i) => sum(kept.map((it) => (it.vector[i] * sum(it.vector)) / it.value)));
  if (kept.length < 2 || sum(x) <= 0) return { error: "no sphere fits" };
  const [radius, y] = [sum(x) ** -0.5, squares(x)];
  const sigma = (radius ** 3 * Math.sqrt(measured(y) + 4 * (m / radius) ** 2 * sum(y))) / 2;
  return { radius: radius * unit, sigma: sigma * unit, rank: kept.length };
}

for await (const line of createInterface({ input: process.stdin })) {
  /** @type {Request} */
  const request = JSON.parse(line);
  console.log(JSON.stringify({ id: request.id, ...reply(request) }));
}
