package twostage.settings;

/** The numbers that a setting takes. All of them are finite. */
enum Range {
  ANY(""),
  POSITIVE(" above 0"),
  NON_NEGATIVE(" of 0 or more"),
  FRACTION(" from 0 to 1"),
  POSITIVE_FRACTION(" above 0, up to 1");

  final String words;

  Range(String words) {
    this.words = words;
  }

  boolean holds(double x) {
    return Double.isFinite(x)
        && switch (this) {
          case ANY -> true;
          case POSITIVE -> x > 0;
          case NON_NEGATIVE -> x >= 0;
          case FRACTION -> x >= 0 && x <= 1;
          case POSITIVE_FRACTION -> x > 0 && x <= 1;
        };
  }
}
