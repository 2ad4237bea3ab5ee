package dev.lockstep.cli.scan.bytecode;

import java.util.List;

/**
 * Where a value comes from, in a form that outlives its class file. A matcher has the term of its
 * pattern.
 */
sealed interface Term {
  Term UNKNOWN = new Unknown();

  record Unknown() implements Term {}

  /** A string, or a number as its digits. */
  record Constant(String value) implements Term {}

  /** Whatever is stored in a field, passed as a parameter or returned by a method. */
  record Slot(String owner, String member) implements Term {}

  /** The pattern that one call compiles. */
  record Compiled(int call) implements Term {}

  record Computed(Operation operation, List<Term> operands) implements Term {}

  enum Operation {
    /** One of the operands, depending on the path taken. */
    EITHER,
    CONCATENATE,
    BITWISE_OR,
    SUM,
    QUOTE
  }

  static Term of(Operation operation, List<Term> operands) {
    return operation == Operation.EITHER && operands.size() == 1
        ? operands.get(0)
        : new Computed(operation, operands);
  }

  static Term number(int value) {
    return new Constant(Integer.toString(value));
  }
}
