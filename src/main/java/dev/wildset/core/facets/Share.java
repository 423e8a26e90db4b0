package dev.wildset.core.facets;

/** A stretch of the progress bar, which a generator shares out among its branches. */
record Share(double start, double length) {
  static final Share WHOLE = new Share(0, 1);

  /** Later branches have more open candidates and take longer, so they get more. */
  Share ofBranch(int branch, int branches) {
    double unit = length / ((double) branches * branches);
    return new Share(start + unit * branch * branch, unit * (2.0 * branch + 1));
  }
}
