package dev.lockstep.cli.scan.proof;

import java.util.Locale;

/** How bad a finding is, from the least. */
public enum Severity {
  /** The longest text takes seconds. */
  LOW,
  /** The call ends in an error that few programs catch. */
  MEDIUM,
  /** The longest text takes hours, or for ever. */
  HIGH;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
