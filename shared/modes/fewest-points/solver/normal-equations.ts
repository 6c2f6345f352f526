/**
 * The normal equations JᵀWJ and JᵀWr of a fit. The residuals are distances along the normal (tangent distance
 * minimisation), which lets the feet slide and a fit converge in a few steps.
 */
import type { Samples } from "./samples";
import {
  ANGLE,
  END_ANGLE,
  END_HANDLE,
  HANDLE_IN,
  HANDLE_OUT,
  type TrialSpline,
  START_ANGLE,
  START_HANDLE,
  UNKNOWNS,
  X,
  Y,
} from "./trial-spline";

/** The unknowns of each cubic, from its outer end to the joint. The second is the mirror image of the first. */
const COLUMNS = [
  [START_ANGLE, START_HANDLE, HANDLE_IN, X, Y, ANGLE],
  [END_ANGLE, END_HANDLE, HANDLE_OUT, X, Y, ANGLE],
];

export class NormalEquations {
  /** Its lower triangle, row by row, in the order of the unknowns. */
  readonly matrix = new Float64Array(UNKNOWNS * UNKNOWNS);
  readonly gradient = new Float64Array(UNKNOWNS);
  /** The sum of the weights, and of the weighted squares of the errors. */
  weight = 0;
  squares = 0;

  gather(spline: TrialSpline, samples: Samples): void {
    this.weight = this.squares = 0;
    const second = this.sumOver(spline, 0, samples, 1);
    if (spline.count > 1) this.sumOver(spline, 1, samples, second);
  }

  /** Only the entries of the first cubic's unknowns count if there is no second. */
  entry(row: number, column: number): number {
    return this.matrix[row > column ? row * UNKNOWNS + column : column * UNKNOWNS + row];
  }

  /**
   * Sums over the samples of one cubic, and returns the first sample of the next. This is the hottest loop of all:
   * with the sums in variables it takes a quarter of the time that it does with them in an array.
   */
  // prettier-ignore
  private sumOver(spline: TrialSpline, cubic: number, samples: Samples, first: number): number {
    const { feet, errors, normalXs, normalYs, weights } = samples;
    const sign = 1 - 2 * cubic;
    const outerX = sign * spline.cosines[2 * cubic], outerY = sign * spline.sines[2 * cubic];
    const innerX = -sign * spline.cosines[1], innerY = -sign * spline.sines[1];
    const outer = spline.unknowns[COLUMNS[cubic][1]], inner = spline.unknowns[COLUMNS[cubic][2]];
    const lastFoot = cubic + 1 < spline.count ? 1 : Infinity;
    let ar = 0, aa = 0, br = 0, ba = 0, bb = 0, cr = 0, ca = 0, cb = 0, cc = 0;
    let dr = 0, da = 0, db = 0, dc = 0, dd = 0, er = 0, ea = 0, eb = 0, ec = 0, ed = 0, ee = 0;
    let fr = 0, fa = 0, fb = 0, fc = 0, fd = 0, fe = 0, ff = 0, weight = 0, squares = 0;
    let i = first;
    for (const end = samples.count - 1; i < end && feet[i] < lastFoot; i++) {
      const t = 2 * cubic + sign * feet[i];
      const b1 = 3 * t * (1 - t) * (1 - t), b2 = 3 * t * t * (1 - t), nearJoint = b2 + t * t * t;
      const nx = normalXs[i], ny = normalYs[i], r = errors[i], w = weights[i];
      // a to f are this sample's row of the Jacobian: the derivatives of r by the cubic's six unknowns.
      const a = b1 * outer * (ny * outerX - nx * outerY), b = b1 * (nx * outerX + ny * outerY);
      const c = b2 * (nx * innerX + ny * innerY), d = nearJoint * nx, e = nearJoint * ny;
      const f = b2 * inner * (ny * innerX - nx * innerY);
      const wa = w * a, wb = w * b, wc = w * c, wd = w * d, we = w * e, wf = w * f;
      ar += wa * r; aa += wa * a;
      br += wb * r; ba += wb * a; bb += wb * b;
      cr += wc * r; ca += wc * a; cb += wc * b; cc += wc * c;
      dr += wd * r; da += wd * a; db += wd * b; dc += wd * c; dd += wd * d;
      er += we * r; ea += we * a; eb += we * b; ec += we * c; ed += we * d; ee += we * e;
      fr += wf * r; fa += wf * a; fb += wf * b; fc += wf * c; fd += wf * d; fe += wf * e; ff += wf * f;
      weight += w; squares += w * r * r;
    }
    const m = this.matrix, g = this.gradient;
    if (cubic === 0) {
      g[0] = ar; m[0] = aa;
      g[1] = br; m[9] = ba; m[10] = bb;
      g[2] = cr; m[18] = ca; m[19] = cb; m[20] = cc;
      g[3] = dr; m[27] = da; m[28] = db; m[29] = dc; m[30] = dd;
      g[4] = er; m[36] = ea; m[37] = eb; m[38] = ec; m[39] = ed; m[40] = ee;
      g[5] = fr; m[45] = fa; m[46] = fb; m[47] = fc; m[48] = fd; m[49] = fe; m[50] = ff;
    } else {
      g[3] += dr; m[30] += dd;
      g[4] += er; m[39] += ed; m[40] += ee;
      g[5] += fr; m[48] += fd; m[49] += fe; m[50] += ff;
      g[6] = cr; m[57] = dc; m[58] = ec; m[59] = fc; m[60] = cc;
      g[7] = br; m[66] = db; m[67] = eb; m[68] = fb; m[69] = cb; m[70] = bb;
      g[8] = ar; m[75] = da; m[76] = ea; m[77] = fa; m[78] = ca; m[79] = ba; m[80] = aa;
    }
    this.weight += weight;
    this.squares += squares;
    return i;
  }
}
