package twostage.theory;

/**
 * An eigenvalue λ of the rendition map: one pattern of the error is multiplied by it in each
 * rendition.
 */
public record Mode(double real, double imaginary) {
  /** |λ|. The pattern grows if this is above 1. */
  public double size() {
    return StrictMath.hypot(real, imaginary);
  }

  /** The renditions in which the pattern grows or shrinks e-fold. */
  public double renditions() {
    return 1 / Math.abs(StrictMath.log(size()));
  }
}
