package twostage.internal.hints;

/** What a user is writing in. */
public enum Language {
  /** Kotlin. */
  SCRIPT,
  /** Java, in a notebook or the shell. */
  CELL;

  String pick(String script, String cell) {
    return this == SCRIPT ? script : cell;
  }

  String quantity(String number, String unit) {
    return this == SCRIPT
        ? number + "." + unit
        : switch (unit) {
              case "s" -> "seconds";
              case "Hz" -> "hz";
              case "MOhm" -> "megaohms";
              default -> unit;
            }
            + "("
            + number
            + ")";
  }
}
