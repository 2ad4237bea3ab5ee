package dev.lockstep.cli.terminal;

/** Colours text, or leaves it plain. */
public record Palette(boolean enabled) {
  /** The colours are grep's, where grep has one. */
  public enum Color {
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

  public String start(Color color) {
    return enabled ? color.start : "";
  }

  public String end() {
    return enabled ? "\033[m\033[K" : "";
  }

  /** Colours a text that is already escaped. */
  public String paint(Color color, String text) {
    return enabled ? color.start + text + end() : text;
  }
}
