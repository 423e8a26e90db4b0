package dev.wildset.core.facets.generators;

/** A range of the progress from 0 to 1, which a generator divides among its branches. */
public record ProgressRange(double start, double length) {
  public static final ProgressRange WHOLE = new ProgressRange(0, 1);

  /** Later branches have more open candidates and take longer, so they get more. */
  public ProgressRange ofBranch(int branch, int branches) {
    double unit = length / ((double) branches * branches);
    return new ProgressRange(start + unit * branch * branch, unit * (2.0 * branch + 1));
  }
}
