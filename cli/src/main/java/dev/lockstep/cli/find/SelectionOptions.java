package dev.lockstep.cli.find;

import picocli.CommandLine.Option;

/** The options that say which lines {@code find} selects, given their matches. */
final class SelectionOptions {
  @Option(
      names = {"-v", "--invert-match"},
      description = "Select the lines that do not match.")
  private boolean inverted;

  @Option(
      names = {"-m", "--max-count"},
      paramLabel = "N",
      converter = LineCount.OrUnlimited.class,
      description = "Stop reading a file after N selected lines.")
  private long maxCount = Long.MAX_VALUE;

  boolean inverted() {
    return inverted;
  }

  long maxCount() {
    return maxCount;
  }
}
