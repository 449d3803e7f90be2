// Least squares, for a handful of points.

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
export const dot = (first, second) => sum(first.map((value, index) => value * second[index]));
export const less = (first, second) => first.map((value, index) => value - second[index]);
export const span = (values) => Math.max(...values) - Math.min(...values);
export const greatest = (values) => Math.max(...values.map(Math.abs));
export const powers = (values, count) => Array.from({ length: count }, (_, power) => values.map((value) => value ** power));

/** By Gram-Schmidt. A column that the earlier ones already explain gets no coefficient. */
export function fit(columns, values) {
  const basis = [];
  columns.forEach((column, index) => {
    let rest = column, recipe = columns.map((_, other) => +(other === index));
    for (const each of basis) {
      const along = dot(rest, each.unit);
      rest = rest.map((value, row) => value - along * each.unit[row]);
      recipe = recipe.map((value, row) => value - along * each.recipe[row]);
    }
    const length = Math.hypot(...rest);
    if (length > 1e-10 * Math.hypot(...column)) {
      basis.push({ unit: rest.map((value) => value / length), recipe: recipe.map((value) => value / length) });
    }
  });
  const combined = (pick) => sum(basis.map((each) => dot(each.unit, values) * pick(each)));
  return {
    rank: basis.length,
    fitted: values.map((_, row) => combined((each) => each.unit[row])),
    coefficients: columns.map((_, index) => combined((each) => each.recipe[index])),
    leverage: values.map((_, row) => sum(basis.map((each) => each.unit[row] ** 2))),
  };
}

/** The value that lies farthest from a fit to the others, if it is past both the floor and their scatter. */
export function strayAmong(columns, values, floor) {
  const { rank, fitted, leverage } = fit(columns, values), freedom = values.length - 1 - rank;
  if (freedom < 1) return null;
  const residuals = less(values, fitted);
  const misses = residuals.map((residual, row) => (leverage[row] < 1 - 1e-9 ? residual / (1 - leverage[row]) : 0));
  const explained = misses.map((miss, row) => miss * residuals[row]), most = Math.max(...explained);
  const index = explained.findLastIndex((each) => each >= (1 - 1e-6) * most), scatter = Math.max(dot(residuals, residuals) - most, 0) / freedom;
  return Math.abs(misses[index]) > floor && most > 16 * scatter ? { index, miss: misses[index] } : null;
}
