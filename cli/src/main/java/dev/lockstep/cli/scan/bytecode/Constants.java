package dev.lockstep.cli.scan.bytecode;

import dev.lockstep.cli.scan.bytecode.Term.Operation;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Evaluates terms to the constants that they can be. */
final class Constants {
  // Past any of these, a value counts as not constant.
  private static final int MAX_VALUES = 16;
  private static final int MAX_DEPTH = 400;
  private static final int MAX_LENGTH = 1 << 20;
  private static final long MAX_TOTAL_LENGTH = 1 << 26;

  /** Some constants, and whether the value can also be something else. */
  record Values(Set<String> known, boolean open) {
    static final Values UNKNOWN = new Values(Set.of(), true);

    List<Integer> numbers() {
      return known.stream().flatMap(Constants::number).toList();
    }
  }

  private final Function<Term.Slot, List<Term>> stores;
  private final IdentityHashMap<Term, Values> evaluated = new IdentityHashMap<>();
  private int depth;
  private long totalLength;

  Constants(Function<Term.Slot, List<Term>> stores) {
    this.stores = stores;
  }

  Values of(Term term) {
    Values values = evaluated.get(term);
    if (values == null) {
      // Fields that are defined by each other meet this entry.
      evaluated.put(term, Values.UNKNOWN);
      values = ++depth > MAX_DEPTH ? Values.UNKNOWN : evaluate(term);
      depth--;
      evaluated.put(term, values);
    }
    return values;
  }

  private Values evaluate(Term term) {
    if (term instanceof Term.Constant constant) {
      return new Values(Set.of(constant.value()), false);
    } else if (term instanceof Term.Slot slot) {
      List<Term> stored = stores.apply(slot);
      return stored.isEmpty() ? Values.UNKNOWN : either(stored);
    } else if (term instanceof Term.Computed computed) {
      return computed.operation() == Operation.EITHER
          ? either(computed.operands())
          : fold(computed);
    }
    return Values.UNKNOWN;
  }

  private Values either(List<Term> options) {
    Set<String> known = new LinkedHashSet<>();
    boolean open = false;
    for (Term option : options) {
      Values values = of(option);
      open |= values.open();
      for (String value : values.known()) {
        open |= !add(value, known);
      }
    }
    return new Values(known, open);
  }

  private Values fold(Term.Computed computed) {
    Operation operation = computed.operation();
    boolean numeric = operation == Operation.BITWISE_OR || operation == Operation.SUM;
    Set<String> known = Set.of(numeric ? "0" : "");
    boolean open = false;
    for (Term operand : computed.operands()) {
      Values values = of(operand);
      if (values.open() && !numeric) {
        // What a loop has built after its first round is no pattern that the program uses.
        return Values.UNKNOWN;
      }
      open |= values.open();
      Set<String> combined = new LinkedHashSet<>();
      for (String left : known) {
        for (String right : values.known()) {
          totalLength += left.length() + right.length();
          if (totalLength > MAX_TOTAL_LENGTH || (numeric && number(right).findAny().isEmpty())) {
            return Values.UNKNOWN;
          }
          open |= !add(apply(operation, left, right), combined);
        }
      }
      known = combined;
    }
    return new Values(known, open);
  }

  private static String apply(Operation operation, String left, String right) {
    return switch (operation) {
      case BITWISE_OR -> Integer.toString(Integer.parseInt(left) | Integer.parseInt(right));
      case SUM -> Integer.toString(Integer.parseInt(left) + Integer.parseInt(right));
      case QUOTE -> Pattern.quote(right);
      case CONCATENATE, EITHER -> left + right;
    };
  }

  /** Returns false if there is no room for the value. */
  private static boolean add(String value, Set<String> known) {
    if (known.size() < MAX_VALUES && value.length() <= MAX_LENGTH) {
      known.add(value);
    }
    return known.contains(value);
  }

  private static Stream<Integer> number(String digits) {
    try {
      return Stream.of(Integer.valueOf(digits));
    } catch (NumberFormatException notANumber) {
      return Stream.empty();
    }
  }
}
