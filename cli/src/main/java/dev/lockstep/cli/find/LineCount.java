package dev.lockstep.cli.find;

import java.math.BigInteger;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a number of lines. One that is too large for a long is as good as no limit. */
final class LineCount implements ITypeConverter<Long> {
  @Override
  public Long convert(String text) {
    BigInteger count = parse(text);
    if (count.signum() < 0) {
      throw notACount(text);
    }
    return saturated(count);
  }

  /** For -m, where a negative number means no limit. */
  static final class OrUnlimited implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      BigInteger count = parse(text);
      return count.signum() < 0 ? Long.MAX_VALUE : saturated(count);
    }
  }

  private static BigInteger parse(String text) {
    try {
      return new BigInteger(text.strip());
    } catch (NumberFormatException malformed) {
      throw notACount(text);
    }
  }

  private static long saturated(BigInteger count) {
    return count.bitLength() < Long.SIZE ? count.longValue() : Long.MAX_VALUE;
  }

  private static TypeConversionException notACount(String text) {
    return new TypeConversionException("'" + text + "' is not a number of lines");
  }
}
