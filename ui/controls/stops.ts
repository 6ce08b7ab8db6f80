// The values that the sliders stop at: logarithmic, but all round numbers.

/** One decade, in steps of about a tenth. */
const DECADE = [10, 11, 12, 14, 15, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90];
const COARSE_DECADE = [10, 20, 50];

function stopsBetween(low: number, high: number, decade: readonly number[]): number[] {
  const stops: number[] = [];
  for (let power = Math.floor(Math.log10(low)) - 1; 10 ** (power + 1) <= high; power++) {
    // Parsing gives 0.3 where multiplying gives 0.30000000000000004.
    stops.push(...decade.map((digits) => Number(`${digits}e${power}`)));
  }
  return stops.filter((stop) => stop >= low && stop <= high);
}

/** Stands in for the size of a drawing that has none, or is not traced yet. */
const USUAL_SIZE = 400;

/** From a change that no one could see, to one that leaves only the gesture. */
export function toleranceStops(size: number | undefined): number[] {
  return stopsBetween((size || USUAL_SIZE) / 8000, (size || USUAL_SIZE) / 8, DECADE);
}

/** The tolerances that the chart samples: six or so, over the range that people use. */
export function chartStops(size: number | undefined): number[] {
  return stopsBetween((size || USUAL_SIZE) / 2500, (size || USUAL_SIZE) / 25, COARSE_DECADE);
}

/** From the count that the drawing has down to two: round counts, then every one under ten. */
export function pointStops(pointsBefore: number): number[] {
  const most = Math.max(10, pointsBefore);
  return [2, 3, 4, 5, 6, 7, 8, 9, ...stopsBetween(10, most - 1, DECADE), most].reverse();
}

export function nearestStop(stops: readonly number[], value: number): number {
  const distances = stops.map((stop) => Math.abs(Math.log(stop / value)));
  return Math.max(0, distances.indexOf(Math.min(...distances)));
}

/** Round whole numbers for a logarithmic axis: as many as fit within `most`. */
export function roundValues(low: number, high: number, most: number): number[] {
  const series = [
    [10, 12, 15, 20, 30, 40, 50, 60, 80],
    [10, 15, 20, 30, 50, 70],
    COARSE_DECADE,
    [10, 30],
    [10],
  ];
  const choices = series.map((decade) => stopsBetween(low, high, decade).filter(Number.isInteger));
  return choices.find((values) => values.length <= most) ?? choices[choices.length - 1];
}
