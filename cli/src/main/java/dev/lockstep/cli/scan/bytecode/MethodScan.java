package dev.lockstep.cli.scan.bytecode;

import dev.lockstep.cli.scan.usage.Call;
import dev.lockstep.cli.scan.usage.Site;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Records where one method compiles patterns, hands them on, and searches with them. */
final class MethodScan {
  private final MethodNode method;
  private final Set<Term.Slot> constantFields;
  private final Helpers helpers;
  private final Flows flows;

  /** The constant fields are the class's final strings and numbers, which may be in a pattern. */
  MethodScan(MethodNode method, Set<Term.Slot> constantFields, Helpers helpers, Flows flows) {
    this.helpers = helpers;
    this.method = method;
    this.constantFields = constantFields;
    this.flows = flows;
  }

  void run(String owner, AnalysisBudget budget, IntFunction<Site> siteOfLine)
      throws AnalyzerException {
    if (!isRelevant()) {
      return;
    }
    Producers producers = new Producers(owner, method, budget);
    MethodTerms terms = new MethodTerms(owner, method, producers);
    flows.enter(terms.result());
    // A loop can use a pattern above the call that compiles it, so those calls are listed first.
    Map<MethodInsnNode, Flows.Compilation> compilations = new LinkedHashMap<>();
    int line = 0;
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LineNumberNode number) {
        line = number.line;
      } else if (instruction instanceof MethodInsnNode call && producers.isReachable(call)) {
        Optional<RegexApi.Compilation> kind = RegexApi.compilation(call);
        if (kind.isPresent()) {
          Flows.Compilation compilation = flows.compile(kind.get().call(), siteOfLine.apply(line));
          compilations.put(call, compilation);
          terms.define(call, compilation.result);
        }
      }
    }
    compilations.forEach((call, compilation) -> addOperands(call, compilation, terms));
    Site site = siteOfLine.apply(0);
    Set<AbstractInsnNode> loopedFinds = FindLoops.conditionsIn(method.instructions);
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LineNumberNode number) {
        site = siteOfLine.apply(number.line);
      } else if (producers.isReachable(instruction) && !compilations.containsKey(instruction)) {
        addFlow(instruction, terms, site);
        if (loopedFinds.contains(instruction)) {
          flows.search(terms.operand(instruction, 0, 1), Call.FIND_ALL);
        }
      }
    }
  }

  /** Most methods have nothing to do with patterns, and are not worth analysing. */
  private boolean isRelevant() {
    for (AbstractInsnNode instruction : method.instructions) {
      MethodInsnNode call =
          instruction instanceof MethodInsnNode direct ? direct : bodyOf(instruction);
      if (call != null) {
        if (RegexApi.isRegexClass(call.owner)
            || helpers.includes(call)
            || RegexApi.carriesPattern(call.desc)
            || RegexApi.compilation(call).isPresent()) {
          return true;
        }
      } else if (instruction instanceof FieldInsnNode field) {
        if (RegexApi.carriesPattern(field.desc) || setsConstant(field)) {
          return true;
        }
      }
    }
    return method.instructions.size() > 0 && RegexApi.carriesPattern(method.desc);
  }

  private boolean setsConstant(FieldInsnNode field) {
    return field.getOpcode() == Opcodes.PUTSTATIC
        && constantFields.contains(MethodTerms.field(field.owner, field.name));
  }

  private static void addOperands(
      MethodInsnNode call, Flows.Compilation compilation, MethodTerms terms) {
    RegexApi.Compilation kind = RegexApi.compilation(call).orElseThrow();
    compilation.regex = terms.operand(call, kind.regex());
    if (kind.flags() >= 0) {
      compilation.flags = terms.operand(call, kind.flags());
    }
  }

  private void addFlow(AbstractInsnNode instruction, MethodTerms terms, Site site) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode field) {
      boolean writes = opcode == Opcodes.PUTSTATIC || opcode == Opcodes.PUTFIELD;
      if (setsConstant(field) || (writes && RegexApi.carriesPattern(field.desc))) {
        flows.store(MethodTerms.field(field.owner, field.name), terms.operand(field, 0, 1));
      }
    } else if (opcode == Opcodes.ARETURN) {
      if (RegexApi.carriesPattern(Type.getReturnType(method.desc).getDescriptor())) {
        flows.store(terms.result(), terms.operand(instruction, 0, 1));
      }
    } else if (opcode == Opcodes.AASTORE) {
      flows.search(terms.operand(instruction, 2, 3), Call.COMPILE);
    } else if (instruction instanceof MethodInsnNode call) {
      RegexApi.search(call).ifPresent(search -> flows.search(terms.operand(call, 0), search));
      addArguments(call, MethodTerms.operandCount(call), i -> terms.operand(call, i), site);
    } else if (instruction instanceof InvokeDynamicInsnNode lambda) {
      addLambda(lambda, terms, site);
    }
  }

  /** What a lambda captures becomes the first operands of its body. */
  private void addLambda(InvokeDynamicInsnNode lambda, MethodTerms terms, Site site) {
    MethodInsnNode body = bodyOf(lambda);
    if (body == null) {
      return;
    }
    int captured = Type.getArgumentCount(lambda.desc);
    if (RegexApi.compilation(body).isPresent()) {
      // A reference such as Pattern::compile is counted, with a pattern that is not known.
      Flows.Compilation unused = flows.compile(Call.COMPILE, site);
    } else if (RegexApi.isRegexClass(body.owner) && captured > 0) {
      flows.search(terms.operand(lambda, 0, captured), RegexApi.search(body).orElse(Call.COMPILE));
    } else {
      addArguments(body, captured, i -> terms.operand(lambda, i, captured), site);
    }
  }

  /** The call that a lambda or a method reference makes; null for any other instruction. */
  private static @Nullable MethodInsnNode bodyOf(AbstractInsnNode instruction) {
    if (instruction instanceof InvokeDynamicInsnNode lambda
        && lambda.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && lambda.bsmArgs[1] instanceof Handle body
        && body.getTag() != Opcodes.H_NEWINVOKESPECIAL) {
      int opcode =
          body.getTag() == Opcodes.H_INVOKESTATIC ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
      return new MethodInsnNode(opcode, body.getOwner(), body.getName(), body.getDesc());
    }
    return null;
  }

  /** Follows the first {@code count} operands of a call. */
  private void addArguments(MethodInsnNode call, int count, IntFunction<Term> operands, Site site) {
    Type[] types = Type.getArgumentTypes(call.desc);
    int first = MethodTerms.operandCount(call) - types.length;
    for (int i = first; i < count; i++) {
      String type = types[i - first].getDescriptor();
      if (RegexApi.carriesPattern(type)) {
        flows.store(MethodTerms.parameter(MethodTerms.nameOf(call), i), operands.apply(i));
        if (!RegexApi.isRegexClass(call.owner)) {
          flows.handOver(MethodTerms.nameOf(call), operands.apply(i));
        }
      } else if (type.equals("Ljava/lang/Object;") && RegexApi.collects(call)) {
        flows.search(operands.apply(i), Call.COMPILE);
      } else if (type.equals(RegexApi.STRING) && helpers.includes(call)) {
        Term.Slot parameter = MethodTerms.parameter(MethodTerms.nameOf(call), i);
        flows.pass(parameter, operands.apply(i), site);
        if (helpers.mayHaveOtherCallers(call)) {
          flows.pass(parameter, Term.UNKNOWN, site);
        }
      }
    }
  }
}
