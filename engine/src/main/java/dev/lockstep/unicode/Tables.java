package dev.lockstep.unicode;

/**
 * The generated Unicode 16 tables; none is read until it is used. A name in lower case is a key for
 * loose matching, and any other is spelled as Java patterns spell it.
 */
final class Tables {
  static final PropertyTable CATEGORIES = new PropertyTable("categories.txt", "gc=");
  static final PropertyTable CLASSES = new PropertyTable("classes.txt", "Is");
  static final PropertyTable BINARY = new PropertyTable("binary.txt");
  static final PropertyTable SCRIPTS = new PropertyTable("scripts.txt", "sc=");
  static final PropertyTable SCRIPT_EXTENSIONS = new PropertyTable("script-extensions.txt");
  static final PropertyTable BLOCKS = new PropertyTable("blocks.txt", "blk=");
  static final PropertyTable CASES = new PropertyTable("cases.txt");
  static final PropertyTable GRAPHEMES = new PropertyTable("graphemes.txt");
  static final PropertyTable NORMALIZATION = new PropertyTable("normalization.txt");
  static final PropertyTable UNNAMED = new PropertyTable("unnamed.txt");
  static final PropertyTable ALIASES = new PropertyTable("aliases.txt");
  static final PropertyTable ECMASCRIPT = new PropertyTable("ecmascript.txt");

  private Tables() {}
}
