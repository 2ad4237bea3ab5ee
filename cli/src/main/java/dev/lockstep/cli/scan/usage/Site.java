package dev.lockstep.cli.scan.usage;

/**
 * Where a pattern is written. What is not known is empty, or 0.
 *
 * @param input the file that was read, with "!/" before each archive inside it
 * @param className the binary name, with dots
 * @param member a method, or an annotated field
 * @param sourceFile the name of the class's source, without a folder
 * @param line in that source, or in the input if there is no class
 */
public record Site(String input, String className, String member, String sourceFile, int line) {
  public static Site inList(String input, int line) {
    return new Site(input, "", "", "", line);
  }

  public boolean isInClass() {
    return !className.isEmpty();
  }

  /** The class and the member, as in "com.acme.Foo.bar". */
  public String qualifiedMember() {
    return member.isEmpty() ? className : className + "." + member;
  }

  /** The path of the source below a source folder, if the folders follow the packages. */
  public String sourcePath() {
    String folders = className.substring(0, className.lastIndexOf('.') + 1).replace('.', '/');
    return sourceFile.isEmpty() ? "" : folders + sourceFile;
  }

  /** A class's site has the form of a line in a stack trace, which an IDE turns into a link. */
  @Override
  public String toString() {
    String number = line > 0 ? ":" + line : "";
    if (!isInClass()) {
      return input + number;
    }
    return qualifiedMember() + (sourceFile.isEmpty() ? "" : "(" + sourceFile + number + ")");
  }
}
