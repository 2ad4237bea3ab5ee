package dev.lockstep.unicode;

/**
 * The generated Unicode 16 tables; none is read until it is used. A name in lower case is a key for
 * loose matching, and any other is spelled as Java patterns spell it.
 */
final class Tables {
  static final Table CATEGORIES = new Table("categories.txt", "gc=");
  static final Table CLASSES = new Table("classes.txt", "Is");
  static final Table BINARY = new Table("binary.txt");
  static final Table SCRIPTS = new Table("scripts.txt", "sc=");
  static final Table SCRIPT_EXTENSIONS = new Table("script-extensions.txt");
  static final Table BLOCKS = new Table("blocks.txt", "blk=");
  static final Table CASES = new Table("cases.txt");
  static final Table GRAPHEMES = new Table("graphemes.txt");
  static final Table NORMALIZATION = new Table("normalization.txt");
  static final Table UNNAMED = new Table("unnamed.txt");
  static final Table ALIASES = new Table("aliases.txt");
  static final Table ECMASCRIPT = new Table("ecmascript.txt");

  private Tables() {}
}
