package dev.lockstep.cli.scan.bytecode;

import dev.lockstep.cli.scan.bytecode.Term.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Turns the operands of one method's instructions into terms. */
final class MethodTerms {
  /** A longer chain of operations counts as not constant. */
  private static final int MAX_DEPTH = 200;

  private static final String BUILDER = "java/lang/StringBuilder";

  /** In the recipe of a string concatenation, these stand for an operand and for a constant. */
  private static final char RECIPE_OPERAND = 1;

  private static final char RECIPE_CONSTANT = 2;

  private final Term.Slot methodName;
  private final Producers producers;
  private final Map<AbstractInsnNode, Term> terms = new HashMap<>();
  private final Map<AbstractInsnNode, MethodInsnNode> constructors = new HashMap<>();
  private final Map<AbstractInsnNode, List<AbstractInsnNode>> arrayStores = new HashMap<>();
  private int depth;

  MethodTerms(String owner, MethodNode method, Producers producers) {
    this.methodName = method(owner, method.name, method.desc);
    this.producers = producers;
    for (AbstractInsnNode instruction : method.instructions) {
      if (!producers.isReachable(instruction)) {
        continue;
      }
      if (instruction instanceof MethodInsnNode call && call.name.equals("<init>")) {
        producers.of(call, 0, operandCount(call)).forEach(made -> constructors.put(made, call));
      } else if (instruction.getOpcode() == Opcodes.AASTORE) {
        for (AbstractInsnNode array : producers.of(instruction, 0, 3)) {
          arrayStores.computeIfAbsent(array, unused -> new ArrayList<>()).add(instruction);
        }
      }
    }
  }

  static Term.Slot nameOf(MethodInsnNode call) {
    return method(call.owner, call.name, call.desc);
  }

  /** A method's slot holds its results. */
  static Term.Slot method(String owner, String name, String descriptor) {
    return new Term.Slot(owner, name + descriptor);
  }

  static Term.Slot field(String owner, String name) {
    return new Term.Slot(owner, name);
  }

  static Term.Slot parameter(Term.Slot method, int index) {
    return new Term.Slot(method.owner(), method.member() + index);
  }

  Term.Slot result() {
    return methodName;
  }

  static int operandCount(MethodInsnNode call) {
    return Type.getArgumentCount(call.desc) + (call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1);
  }

  /** Says what a call makes, before any term is asked for. */
  void define(MethodInsnNode call, Term term) {
    terms.put(call, term);
  }

  Term operand(MethodInsnNode call, int index) {
    return operand(call, index, operandCount(call));
  }

  Term operand(AbstractInsnNode instruction, int index, int operands) {
    List<Term> options = new ArrayList<>();
    for (AbstractInsnNode producer : producers.of(instruction, index, operands)) {
      if (producer.getOpcode() != Opcodes.ACONST_NULL) {
        options.add(termOf(producer));
      }
    }
    return options.isEmpty() ? Term.UNKNOWN : Term.of(Operation.EITHER, options);
  }

  private Term termOf(AbstractInsnNode producer) {
    Term term = terms.get(producer);
    if (term == null) {
      // A value that depends on itself, as in a loop, meets this entry.
      terms.put(producer, Term.UNKNOWN);
      term = ++depth > MAX_DEPTH ? Term.UNKNOWN : describe(producer);
      depth--;
      terms.put(producer, term);
    }
    return term;
  }

  private Term describe(AbstractInsnNode producer) {
    int opcode = producer.getOpcode();
    if (producers.parameter(producer) >= 0) {
      return parameter(methodName, producers.parameter(producer));
    } else if (producer instanceof LdcInsnNode load) {
      return constant(load.cst);
    } else if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5) {
      return Term.number(opcode - Opcodes.ICONST_0);
    } else if (producer instanceof IntInsnNode push && opcode != Opcodes.NEWARRAY) {
      return Term.number(push.operand);
    } else if (opcode == Opcodes.IOR || opcode == Opcodes.IADD) {
      Operation operation = opcode == Opcodes.IOR ? Operation.BITWISE_OR : Operation.SUM;
      return Term.of(operation, List.of(operand(producer, 0, 2), operand(producer, 1, 2)));
    } else if (producer instanceof FieldInsnNode read) {
      return read.owner.equals(RegexApi.KOTLIN_OPTION)
          ? Term.number(RegexApi.flagsNamed(read.name))
          : field(read.owner, read.name);
    } else if (producer instanceof MethodInsnNode call) {
      return resultOf(call);
    } else if (producer instanceof InvokeDynamicInsnNode call) {
      return concatenation(call);
    } else if (producer instanceof TypeInsnNode type) {
      return creation(type);
    }
    return Term.UNKNOWN;
  }

  private static Term constant(Object value) {
    return value instanceof String || value instanceof Integer
        ? new Term.Constant(value.toString())
        : Term.UNKNOWN;
  }

  private Term creation(TypeInsnNode type) {
    if (type.getOpcode() == Opcodes.ANEWARRAY && type.desc.equals(RegexApi.KOTLIN_OPTION)) {
      List<AbstractInsnNode> stores = arrayStores.getOrDefault(type, List.of());
      return Term.of(
          Operation.BITWISE_OR, stores.stream().map(store -> operand(store, 2, 3)).toList());
    }
    MethodInsnNode constructor = constructors.get(type);
    if (constructor == null) {
      return Term.UNKNOWN;
    } else if (type.desc.equals(RegexApi.KOTLIN_REGEX) && operandCount(constructor) > 1) {
      return terms.containsKey(constructor) ? termOf(constructor) : operand(constructor, 1);
    } else if (type.desc.equals(BUILDER) && !producers.isStored(type)) {
      boolean hasText = constructor.desc.startsWith("(L");
      return hasText ? operand(constructor, 1) : new Term.Constant("");
    }
    return Term.UNKNOWN;
  }

  private Term resultOf(MethodInsnNode call) {
    if (RegexApi.passesOn(call) && operandCount(call) > 0) {
      return operand(call, 0);
    }
    return switch (call.owner + "." + call.name) {
      case BUILDER + ".toString" -> operand(call, 0);
      case BUILDER + ".append", "java/lang/String.concat" -> appended(call);
      case RegexApi.PATTERN + ".quote" -> Term.of(Operation.QUOTE, operands(call));
      case "kotlin/collections/SetsKt.setOf",
          "kotlin/collections/SetsKt.emptySet",
          "java/util/EnumSet.of" ->
          Term.of(Operation.BITWISE_OR, operands(call));
      default -> nameOf(call);
    };
  }

  private List<Term> operands(MethodInsnNode call) {
    return IntStream.range(0, operandCount(call)).mapToObj(i -> operand(call, i)).toList();
  }

  private Term appended(MethodInsnNode call) {
    // A builder in a variable may be changed by calls whose results are dropped.
    if (operandCount(call) != 2 || (call.owner.equals(BUILDER) && producers.isStored(call))) {
      return Term.UNKNOWN;
    }
    Term added = asText(operand(call, 1), Type.getArgumentTypes(call.desc)[0]);
    return Term.of(Operation.CONCATENATE, List.of(operand(call, 0), added));
  }

  private static Term asText(Term term, Type type) {
    if (type.getSort() == Type.CHAR && term instanceof Term.Constant code) {
      return new Term.Constant(String.valueOf((char) Integer.parseInt(code.value())));
    }
    return type.getSort() == Type.INT || type.equals(Type.getType(String.class))
        ? term
        : Term.UNKNOWN;
  }

  private Term concatenation(InvokeDynamicInsnNode call) {
    if (!call.bsm.getName().equals("makeConcatWithConstants")) {
      return Term.UNKNOWN;
    }
    Type[] types = Type.getArgumentTypes(call.desc);
    String recipe = call.bsmArgs[0].toString();
    List<Term> parts = new ArrayList<>();
    int operands = 0;
    int constants = 1;
    int plainFrom = 0;
    for (int i = 0; i < recipe.length(); i++) {
      char tag = recipe.charAt(i);
      if (tag == RECIPE_OPERAND || tag == RECIPE_CONSTANT) {
        parts.add(new Term.Constant(recipe.substring(plainFrom, i)));
        plainFrom = i + 1;
        parts.add(
            tag == RECIPE_CONSTANT
                ? constant(call.bsmArgs[constants++])
                : asText(operand(call, operands, types.length), types[operands++]));
      }
    }
    parts.add(new Term.Constant(recipe.substring(plainFrom)));
    return Term.of(Operation.CONCATENATE, parts);
  }
}
