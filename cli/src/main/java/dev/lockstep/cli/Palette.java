package dev.lockstep.cli;

/** Colours text, or leaves it plain. */
record Palette(boolean enabled) {
  /** The colours are grep's, where grep has one. */
  enum Color {
    BOLD("01"),
    DIM("02"),
    RED("01;31"),
    GREEN("32"),
    YELLOW("33"),
    MAGENTA("35"),
    CYAN("36");

    private final String start;

    Color(String code) {
      // Erasing to the line's end keeps a wrapped line from taking on the colour.
      this.start = "\033[" + code + "m\033[K";
    }
  }

  String start(Color color) {
    return enabled ? color.start : "";
  }

  String end() {
    return enabled ? "\033[m\033[K" : "";
  }

  /** Colours a text that is already escaped. */
  String paint(Color color, String text) {
    return enabled ? color.start + text + end() : text;
  }
}
